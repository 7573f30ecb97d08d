//! Curves as SageMath, Magma, Oscar and PARI/GP construct them.

use super::equation::renamed;
use super::{Shape, WrittenCurve};
use crate::control::{Limits, Result, quote};
use crate::text::names::words;
use crate::text::spelling::{
    Call, coefficient_list, inside, inside_tuple, is_name, items, read_names, split_coercion, split_outer,
};
use crate::text::{FieldDescription, Text};

const HARMLESS: [&str; 5] = ["check", "check_squarefree", "cached", "Nonsingular", "Reduced"];

pub(super) fn is_known(call: &Call) -> bool {
    match call.receiver {
        Some(_) => ["extension", "changering"].contains(&call.name.as_str()),
        None => [
            "hyperellipticcurve",
            "ellipticcurve",
            "ellinit",
            "curve",
            "affineplanecurve",
            "planecurve",
            "functionfield",
        ]
        .contains(&call.name.as_str()),
    }
}

/// `declared` are the variables that stand before the assignment, as in `C<x, y> :=`.
pub(super) fn read<'a>(mut call: Call<'a>, declared: &[String], limits: &Limits) -> Result<WrittenCurve<'a>> {
    if call.name == "changering" {
        return over_another_field(&call, limits);
    }
    let mut field = leading_field(&mut call, limits)?;
    if let Some(invariant) = call.take(&["j"])? {
        return Err(not_in_full(&invariant));
    }
    let Some(first) = call.arguments.first().cloned() else { return Err(not_in_full(&call.text)) };
    let is_variable = |name: &str| name == "x" || declared.iter().any(|variable| variable == name);
    if first.as_str().starts_with(['\'', '"']) || (is_name(first.as_str()) && !is_variable(first.as_str())) {
        return Err(not_in_full(&first));
    }
    let mut list = inside(&first, ['[', ']']).or_else(|| inside_tuple(&first));
    // Magma names the field of a sequence before a bar.
    if let Some((ring, entries)) =
        list.as_ref().and_then(|list| split_outer(list, '|')).filter(|_| field.is_none())
    {
        (field, list) = (named_field(ring, limits), Some(entries));
    }
    let list = list.map(|list| items(&list));
    let (shape, used, names) = match (call.name.as_str(), list) {
        ("ellinit", _) => {
            let (shape, own) = by_ellinit(&call, &first)?;
            field = own;
            (shape, 2, None)
        }
        ("ellipticcurve", Some(coefficients)) => {
            let plain = coefficients.into_iter().map(|it| without_coercion(it, &mut field, limits));
            (weierstrass(&first, plain.collect::<Result<_>>()?)?, 1, None)
        }
        ("ellipticcurve", None) if call.arguments.len() == 1 && is_equation(&first) => {
            (Shape::Equation(first), 1, None)
        }
        ("ellipticcurve", None) if words(first.as_str()).next().is_none() => return Err(not_in_full(&first)),
        ("hyperellipticcurve", Some(pair)) if pair.len() == 2 => {
            (Shape::Hyperelliptic(pair.into_iter().map(written_out).collect()), 1, None)
        }
        ("hyperellipticcurve" | "ellipticcurve", None) => {
            let polynomials = [first].into_iter().chain(call.argument(1, &["h"])?).map(written_out).collect();
            (Shape::Hyperelliptic(polynomials), 3, call.argument(2, &["names"])?)
        }
        ("curve", Some(mut one)) if one.len() == 1 => (Shape::Equation(one.remove(0)), 1, None),
        (_, Some(_)) => return Err(first.error("expected one polynomial: a list of them is not supported")),
        // SageMath takes the plane last.
        ("curve", None) if call.arguments.get(1).is_some_and(|plane| is_name(plane.as_str())) => {
            (Shape::Equation(first), 2, None)
        }
        ("functionfield" | "extension", None) => {
            (Shape::Equation(first), 2, call.argument(1, &["names", "name"])?)
        }
        (_, None) => (Shape::Equation(first), 1, None),
    };
    call.finish(used, &HARMLESS)?;
    let mut curve = WrittenCurve { field, ..WrittenCurve::new(&call.text, shape) };
    if let Some(names) = names {
        curve.name_variables(read_names(&names)?, &names)?;
        // SageMath takes polynomials in x, whatever the curve is to call its variables.
        if let (Shape::Hyperelliptic(polynomials), [Some(x), Some(y)]) = (&mut curve.shape, &curve.variables)
            && y != "x"
            && polynomials.iter().flat_map(|it| words(it.as_str())).all(|word| word != x)
        {
            polynomials.iter_mut().for_each(|it| *it = it.rewrite(renamed(it.as_str(), "x", x)));
        }
    }
    if let Some(line) = call.receiver.as_ref().filter(|line| !is_name(line.as_str())) {
        read_line(line, &mut curve)?;
    }
    Ok(curve)
}

/// `EllipticCurve([2, 3]).change_ring(GF(7))`, of a curve that names no field itself.
fn over_another_field<'a>(call: &Call<'a>, limits: &Limits) -> Result<WrittenCurve<'a>> {
    call.finish(1, &[])?;
    let made = call.receiver.as_ref().and_then(Call::read).filter(|it| it.receiver.is_none() && is_known(it));
    let curve = read(made.ok_or_else(|| not_in_full(&call.text))?, &[], limits)?;
    match (&curve.field, call.arguments.first()) {
        (None, Some(field)) => Ok(WrittenCurve { field: named_field(field.clone(), limits), ..curve }),
        _ => Err(call.text.error("expected one field, in the constructor or in `change_ring`")),
    }
}

fn not_in_full(text: &Text) -> crate::control::Error {
    text.error(format!(
        "{} does not spell the curve out, and a name, a label or an invariant is not supported",
        quote(text.as_str())
    ))
    .with_help("give the equation or its coefficients, as in y^2 = x^3 + 1 or EllipticCurve([0, 1])")
}

/// A field, unless the text is the user's own name for one, which says nothing.
fn named_field<'a>(text: Text<'a>, limits: &Limits) -> Option<Text<'a>> {
    let is_private = text.as_str().len() == 1 && text.as_str() != "Q";
    let is_unknown = || {
        FieldDescription::read(&text, limits).is_err_and(|error| error.message().starts_with("unknown field"))
    };
    (!(is_name(text.as_str()) && (is_private || is_unknown()))).then_some(text)
}

/// The `2` of SageMath's `GF(7)(2)` or of Magma's `K!2`. A field that is spelt out there is the curve's.
fn without_coercion<'a>(value: Text<'a>, field: &mut Option<Text<'a>>, limits: &Limits) -> Result<Text<'a>> {
    let is_ring = |(ring, _): &(Text, Text)| {
        ["K", "F"].contains(&ring.as_str()) || FieldDescription::read(ring, limits).is_ok()
    };
    let Some((ring, inner)) = split_coercion(&value).filter(is_ring) else { return Ok(value) };
    match (named_field(ring, limits), &field) {
        (Some(ring), Some(other)) if ring.as_str() != other.as_str() => {
            return Err(ring.error("the curve names two different fields"));
        }
        (Some(ring), _) => *field = Some(ring),
        (None, _) => {}
    }
    Ok(inner)
}

/// A polynomial in x, if it was given by its coefficients.
fn written_out(polynomial: Text) -> Text {
    let Some(list) = coefficient_list(&polynomial).and_then(|list| inside(&list, ['[', ']'])) else {
        return polynomial;
    };
    let coefficients = items(&list);
    let terms = coefficients.iter().enumerate().rev().filter(|(_, coefficient)| coefficient.as_str() != "0");
    let terms: Vec<String> = terms.map(|(power, it)| format!("({})*x^{power}", it.as_str())).collect();
    polynomial.rewrite(if terms.is_empty() { "0".into() } else { terms.join(" + ") })
}

/// Removes a first argument that is a field, or Magma's affine plane, and gives the field if it is spelt out.
fn leading_field<'a>(call: &mut Call<'a>, limits: &Limits) -> Result<Option<Text<'a>>> {
    let [first, second, ..] = &call.arguments[..] else { return Ok(None) };
    let field = match (call.name.as_str(), Call::read(first)) {
        ("ellinit" | "extension", _) => return Ok(None),
        ("curve", Some(plane)) if plane.name == "affinespace" || plane.name == "affineplane" => {
            plane.finish(2, &[])?;
            match &plane.arguments[..] {
                [field] if plane.name == "affineplane" => field.clone(),
                [field, two] | [two, field] if two.as_str() == "2" => field.clone(),
                _ => return Err(first.error("a curve that is not in the affine plane is not supported")),
            }
        }
        ("curve", _) if is_name(first.as_str()) => first.clone(),
        _ if second.as_str().starts_with('[') && !first.as_str().starts_with('[') && !is_equation(first) => {
            first.clone()
        }
        _ if FieldDescription::read(first, limits).is_ok() => first.clone(),
        _ => return Ok(None),
    };
    call.arguments.remove(0);
    Ok(named_field(field, limits))
}

/// SageMath's `EllipticCurve` takes a whole equation, and Magma's and Oscar's only its right side.
fn is_equation(text: &Text) -> bool {
    text.as_str().contains("==") || words(text.as_str()).any(|word| word.eq_ignore_ascii_case("y"))
}

fn weierstrass<'a>(list: &Text<'a>, mut coefficients: Vec<Text<'a>>) -> Result<Shape<'a>> {
    if coefficients.len() == 2 {
        coefficients.splice(..0, std::iter::repeat_n(list.rewrite("0"), 3));
    }
    let wrong = |_| list.error("expected the coefficients [a4, a6] or [a1, a2, a3, a4, a6]");
    coefficients.try_into().map(Shape::Weierstrass).map_err(wrong)
}

/// `ellinit([a4, a6], p)` or `ellinit([a4, a6] * Mod(1, p))`, with its field.
fn by_ellinit<'a>(call: &Call<'a>, first: &Text<'a>) -> Result<(Shape<'a>, Option<Text<'a>>)> {
    let (list, factor) = match split_outer(first, '*') {
        Some((left, right)) if left.as_str().starts_with('[') => (left, Some(right)),
        Some((left, right)) => (right, Some(left)),
        None => (first.clone(), None),
    };
    let prime_field = |prime: &Text<'a>| prime.rewrite(format!("ZZ/({})", prime.as_str()));
    let field = match (factor, call.arguments.get(1)) {
        (None, None) => None,
        // The domain 1 leaves the field to the coefficients.
        (None, Some(domain)) if domain.as_str() == "1" => None,
        (None, Some(domain))
            if words(domain.as_str()).next().is_none() && !domain.as_str().contains(['.', '(']) =>
        {
            Some(prime_field(domain))
        }
        (None, Some(domain)) => {
            Some(modulus_of_one(domain).map_or(domain.clone(), |prime| prime_field(&prime)))
        }
        (Some(factor), None) => {
            let prime =
                modulus_of_one(&factor).ok_or_else(|| factor.error("expected a factor such as Mod(1, 7)"))?;
            Some(prime_field(&prime))
        }
        (Some(_), Some(domain)) => return Err(domain.error("the field is given twice")),
    };
    let coefficients = inside(&list, ['[', ']']).map_or(Vec::new(), |list| items(&list));
    Ok((weierstrass(&list, coefficients)?, field))
}

fn modulus_of_one<'a>(text: &Text<'a>) -> Option<Text<'a>> {
    let call = Call::read(text)
        .filter(|call| call.name == "mod" && call.receiver.is_none() && call.finish(2, &[]).is_ok())?;
    let [one, modulus] = <[Text; 2]>::try_from(call.arguments).ok()?;
    (one.as_str() == "1").then_some(modulus)
}

/// The `FunctionField(k, 'x')` that SageMath extends.
fn read_line<'a>(line: &Text<'a>, curve: &mut WrittenCurve<'a>) -> Result<()> {
    let call = Call::read(line).filter(|call| call.name == "functionfield" && call.receiver.is_none());
    let mut call = call.ok_or_else(|| line.error("expected a field such as FunctionField(QQ, 'x')"))?;
    if let Some(name) = call.argument(1, &["names", "name"])? {
        let [x] = read_names(&name)?.try_into().map_err(|_| name.error("expected one name"))?;
        curve.variables[0] = Some(x);
    }
    curve.field = call.arguments.first().cloned();
    call.finish(2, &[])
}
