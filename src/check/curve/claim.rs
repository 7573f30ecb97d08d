//! A claim about a divisor, as it was written.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::check::pasted::{Fact, Pasted, Quantity, Role, Statement, Subject, names_in};
use crate::check::{VERIFICATION, fields};
use crate::control::{Error, Limits, Result, Sort};
use crate::text::{
    Body, CurveProblem, Input, Json, Object, Text, TextMatrix, WrittenCurve, scope_of_functions,
};

/// The keys that `riemann-roch` prints.
const KEYS: [&str; 8] = [
    "genus",
    "constant_field_degree",
    "infinite_places",
    "degree",
    "dimension",
    "minima",
    "reduced_basis",
    "basis",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BasisKind {
    /// Of L(D), over k.
    Space,
    /// Of the divisor's lattice, over k\[x\].
    Reduced,
}

impl BasisKind {
    pub fn key(self) -> &'static str {
        match self {
            Self::Space => "basis",
            Self::Reduced => "reduced_basis",
        }
    }
}

/// Each basis is one row or one column of functions. The minima and the places are sorted.
#[derive(Default)]
pub(crate) struct CurveClaim<'a> {
    pub basis: Option<TextMatrix<'a>>,
    pub reduced_basis: Option<TextMatrix<'a>>,
    pub minima: Option<Vec<RBig>>,
    pub genus: Option<IBig>,
    pub constant_field_degree: Option<IBig>,
    pub infinite_places: Option<Vec<(IBig, IBig)>>,
    pub degree: Option<IBig>,
    pub dimension: Option<IBig>,
}

impl<'a> CurveClaim<'a> {
    pub fn read(input: &Input<'a>, problem: &CurveProblem) -> Result<Self> {
        let limits = &problem.scope.limits;
        let (mut claim, mut pasted) = match &input.0 {
            Body::Object(json) => {
                Self::from_object(&json.object(&[&KEYS[..], &[VERIFICATION]].concat())?, limits)?
            }
            Body::Matrix(text) => (Self::default(), Pasted::read(text, Subject::Curve, limits)?),
        };
        fields::agree(&pasted.statements, &problem.field, &problem.scope, &|text| {
            is_equation_of(problem, text)
        })?;
        pasted.statements.iter().try_for_each(|statement| claim.take(statement, limits))?;
        claim.basis = pasted.matrix(Role::Basis)?.map(list).transpose()?;
        claim.reduced_basis = pasted.matrix(Role::ReducedBasis)?.map(list).transpose()?;
        let is_foreign = |role: &Role| matches!(role, Role::Transform | Role::Ball);
        if let Some((_, matrix)) = pasted.matrices.iter().find(|(roles, _)| roles.iter().any(is_foreign)) {
            return Err(
                matrix.error("a claim about a divisor has lists of functions, and no transform or ball")
            );
        }
        if claim.keys().is_empty() {
            return Err(input.text().locate(Error::limit("nothing was checked: the claim says nothing")));
        }
        let lists: Vec<&TextMatrix> = claim.basis.iter().chain(&claim.reduced_basis).collect();
        let names = Some(Box::new(scope_of_functions(&problem.field, &problem.scope, &lists)));
        claim.basis.iter_mut().chain(&mut claim.reduced_basis).for_each(|list| list.names = names.clone());
        Ok(claim)
    }

    /// The numbers of an object, and its lists. A string in the place of a list is pasted text, and may state more.
    fn from_object(object: &Object<'a>, limits: &Limits) -> Result<(Self, Pasted<'a>)> {
        let mut pasted = Pasted::default();
        for (key, role) in [("basis", Role::Basis), ("reduced_basis", Role::ReducedBasis)] {
            match object.get(key) {
                Some(json) if json.is_string() => {
                    pasted.add_text(&json.text("a list")?, role, Subject::Curve, limits)?
                }
                Some(json) => pasted.matrices.push((vec![role], TextMatrix::from_json_row(json, limits)?)),
                None => {}
            }
        }
        let integer = |key| object.read(key, |json| json.integer(limits));
        let pairs = |json: Json| {
            json.items("an array of pairs [e, f]")?.map(|pair| self::pair(pair, limits)).collect()
        };
        let claim = Self {
            minima: object.read("minima", |json| json.rationals(limits))?.map(sorted),
            genus: integer("genus")?,
            constant_field_degree: integer("constant_field_degree")?,
            infinite_places: object.read("infinite_places", pairs)?.map(sorted),
            degree: integer("degree")?,
            dimension: integer("dimension")?,
            ..Self::default()
        };
        Ok((claim, pasted))
    }

    fn take(&mut self, statement: &Statement, limits: &Limits) -> Result<()> {
        let integer = |stated| statement.settle(stated, statement.integers(limits)?.remove(0));
        match statement.fact {
            Fact::Value(Quantity::Genus, _) => integer(&mut self.genus),
            Fact::Value(Quantity::ConstantFieldDegree, _) => integer(&mut self.constant_field_degree),
            Fact::Value(Quantity::Degree, _) => integer(&mut self.degree),
            Fact::Value(Quantity::Dimension, _) => integer(&mut self.dimension),
            Fact::Value(Quantity::Minima, _) => statement.settle(&mut self.minima, statement.sorted(limits)?),
            Fact::Value(Quantity::InfinitePlaces, _) => {
                let numbers = statement.integers(limits)?;
                let (pairs, []) = numbers.as_chunks::<2>() else {
                    return Err(statement.contradiction("each place is a pair [e, f]"));
                };
                statement.settle(
                    &mut self.infinite_places,
                    sorted(pairs.iter().cloned().map(Into::into).collect()),
                )
            }
            Fact::Field(_)
            | Fact::DeclaredField(_)
            | Fact::Relation(_)
            | Fact::Value(Quantity::Characteristic, _) => Ok(()),
            _ => Err(statement.foreign(Subject::Curve)),
        }
    }

    /// The keys that the claim states.
    pub(super) fn keys(&self) -> Vec<&'static str> {
        let stated = [
            self.genus.is_some(),
            self.constant_field_degree.is_some(),
            self.infinite_places.is_some(),
            self.degree.is_some(),
            self.dimension.is_some(),
            self.minima.is_some(),
            self.reduced_basis.is_some(),
            self.basis.is_some(),
        ];
        KEYS.into_iter().zip(stated).filter_map(|(key, is_stated)| is_stated.then_some(key)).collect()
    }

    /// The bases that it states.
    pub fn bases(&self) -> impl Iterator<Item = (BasisKind, &TextMatrix<'a>)> {
        let bases = [(BasisKind::Space, &self.basis), (BasisKind::Reduced, &self.reduced_basis)];
        bases.into_iter().filter_map(|(kind, texts)| Some((kind, texts.as_ref()?)))
    }

    /// The length of the functions' texts.
    pub(super) fn bytes(&self) -> usize {
        self.basis
            .iter()
            .chain(&self.reduced_basis)
            .flat_map(TextMatrix::entries)
            .map(|entry| entry.as_str().len())
            .sum()
    }
}

/// Whether an equation holds on the curve. A name that the problem lacks is y, as SageMath's `Y` is.
fn is_equation_of(problem: &CurveProblem, equation: &Text) -> Result<bool> {
    let scope = &problem.scope;
    let stated = WrittenCurve::read(equation, &scope.limits)
        .and_then(|curve| CurveProblem::new(&problem.field.text, &curve, None, None, &scope.limits));
    let written = stated.as_ref().map_or(equation, |stated| &stated.equation).as_str().replace("QQ(", "(");
    let is_known = |name: &str| {
        name == "Mod" || scope.variables.iter().chain(&scope.generator).any(|known| known == name)
    };
    let renamed = match names_in(&written).find(|name| !is_known(name)) {
        Some(other) if !names_in(&written).any(|name| name == scope.variables[1]) => {
            written.replace(other, &scope.variables[1])
        }
        _ => written.clone(),
    };
    let difference =
        renamed.split_once('=').map_or(renamed.clone(), |(left, right)| format!("{left} - ({right})"));
    let divisor = problem.prepare()?;
    Ok(divisor.curve().read_function(&equation.rewrite(difference)).is_ok_and(|function| function.is_zero()))
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.arrange();
    items
}

fn list(matrix: TextMatrix) -> Result<TextMatrix> {
    match matrix.row_count() > 1 && matrix.column_count() > Some(1) {
        true => Err(matrix.error("expected a list of functions, such as [1, x, y], found a matrix")),
        false => Ok(matrix),
    }
}

fn pair(json: Json, limits: &Limits) -> Result<(IBig, IBig)> {
    let numbers: Vec<IBig> =
        json.items("a pair [e, f]")?.map(|number| number.integer(limits)).collect::<Result<_>>()?;
    <[IBig; 2]>::try_from(numbers).map(Into::into).map_err(|_| json.error("expected a pair [e, f]"))
}
