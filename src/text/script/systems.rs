//! The scripts for SageMath, Magma, PARI/GP and Singular. The vectors of a curve's table are one list.

use super::entry::{in_short_sums, parts, replace_ratios};
use super::{Ring, Table};

fn lines(table: &Table, line: impl Fn(String) -> String, between: &str) -> String {
    table.rows.iter().map(|row| line(row.join(", "))).collect::<Vec<_>>().join(between)
}

/// Python as well as SageMath, since a module is read without the preparser.
pub(super) fn sage(ring: &Ring, tables: &[Table]) -> String {
    let python = |text: &str| {
        replace_ratios(&in_short_sums(text), |above, below| format!("QQ({above})/{below}")).replace('^', "**")
    };
    let (p, t) = (&ring.characteristic, &ring.variables[0]);
    let prime_field = if p == "0" { "QQ".into() } else { format!("GF({p})") };
    let mut script = match &ring.extension {
        None => format!("k = {prime_field}\n"),
        Some((a, modulus)) => {
            let modulus = python(modulus);
            format!(
                "{a} = {prime_field}['{a}'].gen(); k = {prime_field}.extension({modulus}, '{a}'); {a} = k.gen()\n"
            )
        }
    };
    if let Some(curve) = &ring.curve {
        let (y, curve) = (&ring.variables[1], python(curve));
        script += &format!("K = FunctionField(k, '{t}'); {t} = K.gen(); {y} = K['{y}'].gen()\n");
        script += &format!("R = K.extension({curve}, '{y}'); {t} = R({t}); {y} = R.gen()\n");
    } else {
        let fractions = if ring.has_fractions { ".fraction_field()" } else { "" };
        script += &format!("R = k['{t}']{fractions}; {t} = R.gen()\n");
    }
    for table in tables {
        let Table { name, rows, width } = table;
        let table = table.map(name, python);
        script += &match (&ring.curve, table.is_empty()) {
            (Some(_), _) => format!("{name} = [{}]\n", lines(&table, |entry| format!("R({entry})"), ", ")),
            (None, true) => format!("{name} = matrix(R, {}, {width})\n", rows.len()),
            (None, false) => {
                format!("{name} = matrix(R, [\n{}])\n", lines(&table, |row| format!("    [{row}]"), ",\n"))
            }
        };
    }
    script
}

pub(super) fn magma(ring: &Ring, tables: &[Table]) -> String {
    let (p, t) = (&ring.characteristic, &ring.variables[0]);
    let prime_field = if p == "0" { "Rationals()".into() } else { format!("GF({p})") };
    let mut script = match &ring.extension {
        None => format!("k := {prime_field};\n"),
        Some((a, modulus)) => {
            format!("K<{a}> := PolynomialRing({prime_field}); k<{a}> := ext<{prime_field} | {modulus}>;\n")
        }
    };
    if let Some(curve) = &ring.curve {
        let y = &ring.variables[1];
        script += &format!("K<{t}> := FunctionField(k); R<{y}> := PolynomialRing(K);\n");
        script += &format!("R<{y}> := FunctionField({curve});\n");
    } else {
        let constructor = if ring.has_fractions { "FunctionField" } else { "PolynomialRing" };
        script += &format!("R<{t}> := {constructor}(k);\n");
    }
    for table @ Table { name, rows, width } in tables {
        let (height, entries) = (rows.len(), lines(table, |row| format!("    {row}"), ",\n"));
        script += &match (&ring.curve, table.is_empty()) {
            (Some(_), _) => format!("{name} := [R | {}];\n", lines(table, |entry| entry, ", ")),
            (None, true) => format!("{name} := Matrix(R, {height}, {width}, [R | ]);\n"),
            (None, false) => format!("{name} := Matrix(R, {height}, {width}, [R |\n{entries}]);\n"),
        };
    }
    script
}

/// A polynomial's variable must rank above the variables of its coefficients.
pub(super) fn pari(ring: &Ring, tables: &[Table]) -> String {
    let p = &ring.characteristic;
    let one = if p == "0" { String::new() } else { format!(" * Mod(1, {p})") };
    let t = &ring.variables[0];
    let mut script = format!("{t} = '{t};\n");
    if let Some((a, modulus)) = &ring.extension {
        let element =
            if p == "0" { format!("Mod({a}, {modulus})") } else { format!("ffgen(({modulus}){one})") };
        script += &format!("{a} = varlower(\"{a}\"); {a} = {element};\n");
    }
    if let Some(curve) = &ring.curve {
        let y = &ring.variables[1];
        script += &format!("{y} = varhigher(\"{y}\"); curve = ({curve}){one};\n");
    }
    for table @ Table { name, rows, width } in tables {
        let entries = |between| lines(&table.map(name, in_short_sums), |row| row, between);
        script += &match (&ring.curve, rows.len()) {
            (Some(_), _) => format!("{name} = Mod([{}]{one}, curve);\n", entries(", ")),
            (None, height) if table.is_empty() => format!("{name} = matrix({height}, {width});\n"),
            (None, 1) => format!("{name} = Mat([{}]){one};\n", entries("")),
            (None, _) => format!("{name} = [{}]{one};\n", entries("; ")),
        };
    }
    script
}

/// Singular's fields end at 2^31. Below 2^29 they can have either a modulus or a parameter. Beyond that, the
/// script takes a quotient of the integers, and gives numerators and denominators apart.
pub(super) fn singular(ring: &Ring, tables: &[Table]) -> String {
    let (p, variables) = (&ring.characteristic, ring.variables.join(", "));
    let bits = if ring.has_fractions || ring.extension.is_some() { 29 } else { 31 };
    let is_small = p.parse::<u32>().is_ok_and(|p| p >> bits == 0);
    let has_parameter = ring.has_fractions && is_small && ring.extension.is_none();
    let unused = if variables == "x" { "y" } else { "x" };
    let mut script = match &ring.extension {
        None if has_parameter => {
            let y = ring.variables.get(1).map_or(unused, String::as_str);
            format!("ring R = ({p}, {}), ({y}), dp;\n", ring.variables[0])
        }
        None if is_small => format!("ring R = {p}, ({variables}), dp;\n"),
        None => format!("ring R = (integer, {p}), ({variables}), dp;\n"),
        Some((a, modulus)) if is_small => {
            format!("ring R = ({p}, {a}), ({variables}), dp; minpoly = {modulus};\n")
        }
        Some((a, modulus)) => {
            format!("ring K = (integer, {p}), ({variables}, {a}), dp; qring R = std({modulus});\n")
        }
    };
    script.extend(ring.curve.iter().map(|curve| format!("poly curve = {curve};\n")));
    for table in tables {
        if table.has_fractions() && !has_parameter {
            let [numerators, denominators] =
                [0, 1].map(|part| table.map(table.name, |e| parts(e)[part].into()));
            script += &(singular_matrix(&numerators, "_numerators")
                + &singular_matrix(&denominators, "_denominators"));
        } else {
            script += &singular_matrix(table, "");
        }
    }
    script
}

fn singular_matrix(table: &Table, suffix: &str) -> String {
    let declaration = format!("matrix {}{suffix}[{}][{}]", table.name, table.rows.len(), table.width);
    if table.is_empty() {
        return declaration + ";\n";
    }
    format!("{declaration} =\n{};\n", lines(table, |row| format!("    {row}"), ",\n"))
}
