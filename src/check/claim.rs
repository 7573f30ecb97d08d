//! A claim about a lattice, as it was written.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::pasted::{Fact, Pasted, Quantity, Role, Statement, Subject};
use super::{VERIFICATION, Witness};
use crate::control::{Limits, Result, Sort};
use crate::lattice::Form;
use crate::text::{Body, Input, Json, Object, Settings, TextMatrix, read_form, read_rational};
use crate::value::{Claim, Lattice, Rational};

/// The keys that `reduce` prints.
pub(crate) const KEYS: [&str; 9] =
    ["basis", "form", "rank", "minima", "transform", "radius", "dimension", "ball", "trace"];

#[derive(Clone, Debug)]
pub(crate) struct WrittenClaim<'a> {
    pub basis: TextMatrix<'a>,
    pub form: Form,
    pub rank: Option<usize>,
    pub minima: Option<Vec<RBig>>,
    pub transform: Option<TextMatrix<'a>>,
    pub ball: Option<Ball<'a>>,
    pub trace: Option<Json<'a>>,
    pub layout: Layout,
    /// The weights that a call names. They stand in for those that the problem leaves out.
    pub shifts: Option<Vec<RBig>>,
    /// What the claim says about the problem and about its own form. The problem must bear it out.
    pub(super) context: Vec<Statement<'a>>,
}

/// What is claimed about the vectors of norm at most `radius`.
#[derive(Clone, Debug)]
pub(crate) struct Ball<'a> {
    pub radius: RBig,
    pub dimension: Option<UBig>,
    pub vectors: Option<TextMatrix<'a>>,
}

/// What a call says about the order and the number of the rows, which are free otherwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    /// The pivots move right, and zero rows come last.
    pub is_ordered: bool,
    /// The basis has this many rows, zero rows included.
    pub height: Option<usize>,
    pub has_no_zero_row: bool,
    /// How many zero rows were put back below the basis, to match its transform.
    pub restored_rows: usize,
}

impl Layout {
    /// What is said to have become of the zero rows.
    pub fn zero_rows(self) -> Option<&'static str> {
        self.height.map(|_| "kept").or(self.has_no_zero_row.then_some("dropped"))
    }
}

/// The numbers of a claim, which a key and a line may both state.
#[derive(Default)]
struct Numbers {
    rank: Option<UBig>,
    minima: Option<Vec<RBig>>,
    radius: Option<RBig>,
    dimension: Option<UBig>,
}

impl<'a> WrittenClaim<'a> {
    pub fn read(input: &Input<'a>, settings: &'a Settings) -> Result<Self> {
        Self::read_with(input, &[], settings)
    }

    /// Reads a claim that may have further `keys`, which the caller takes care of.
    pub fn read_with(input: &Input<'a>, keys: &[&str], settings: &'a Settings) -> Result<Self> {
        let limits = &settings.limits;
        let object =
            input.json().map(|json| json.object(&[&KEYS[..], &[VERIFICATION], keys].concat())).transpose()?;
        let (mut pasted, mut numbers) = match (&input.0, &object) {
            (Body::Matrix(text), _) => (Pasted::read(text, Subject::Lattice, limits)?, Numbers::default()),
            (Body::Object(_), object) => {
                let object = object.as_ref().expect("an object was read");
                (matrices_and_form(object, limits)?, Numbers::read(object, limits)?)
            }
        };
        if settings.flags.columns && object.is_none() {
            pasted.matrices =
                pasted.matrices.into_iter().map(|(roles, matrix)| (roles, matrix.transposed())).collect();
        }
        let mut context = Vec::new();
        for statement in std::mem::take(&mut pasted.statements) {
            if !numbers.take(&statement, limits)? {
                context.push(statement);
            }
        }
        if let Some((_, matrix)) = pasted.matrices.iter().find(|(roles, _)| roles.len() > 1) {
            return Err(matrix.error("the titles above this matrix give it more than one meaning"));
        }
        let basis = pasted.matrix(Role::Basis)?.ok_or_else(|| input.error("the claim has no basis"))?;
        Ok(Self {
            basis,
            form: form_of(&context, None)?,
            rank: numbers.rank.take().map(|rank| rank.try_into().unwrap_or(usize::MAX)),
            minima: numbers.minima.take(),
            transform: pasted.matrix(Role::Transform)?,
            ball: numbers.into_ball(pasted.matrix(Role::Ball)?, input, settings)?,
            trace: object.and_then(|object| object.get("trace")),
            layout: Layout::default(),
            shifts: None,
            context,
        })
    }

    /// All that the claim states, under the names that a verdict lists.
    pub fn statements(&self) -> Vec<&'static str> {
        let ball = self.ball.as_ref();
        let keys = [
            ("rank", self.rank.is_some()),
            ("minima", self.minima.is_some()),
            ("transform", self.transform.is_some()),
            ("radius", ball.is_some()),
            ("dimension", ball.is_some_and(|ball| ball.dimension.is_some())),
            ("ball", ball.is_some_and(|ball| ball.vectors.is_some())),
            ("trace", self.trace.is_some()),
            ("shifts", self.shifts.is_some()),
            ("ordered", self.layout.is_ordered),
            ("zero_rows", self.layout.height.is_some() || self.layout.has_no_zero_row),
        ];
        let stated = keys.into_iter().filter_map(|(key, is_stated)| is_stated.then_some(key));
        ["same-lattice", self.form.name()].into_iter().chain(stated).collect()
    }

    /// The witnesses against the order and the number of the rows, given a way to find their pivots.
    pub fn against_layout(
        &self,
        pivots: impl FnOnce() -> Result<Vec<Option<usize>>>,
    ) -> Result<Vec<Witness>> {
        let Layout { is_ordered, height, has_no_zero_row, restored_rows } = self.layout;
        let pivots = if is_ordered || has_no_zero_row { pivots()? } else { Vec::new() };
        let falls =
            |pair: &[Option<usize>]| pair[1].is_some() && pair[0].is_none_or(|first| pair[1] < Some(first));
        let is_unwanted = |&row: &usize| has_no_zero_row && row + restored_rows < pivots.len();
        let faults = [
            pivots
                .windows(2)
                .position(falls)
                .filter(|_| is_ordered)
                .map(|row| Witness::out_of_order(self.form, row + 1)),
            pivots.iter().position(Option::is_none).filter(is_unwanted).map(Witness::zero_row),
            height.filter(|&height| height != self.basis.row_count()).map(Witness::wrong_height),
        ];
        Ok(faults.into_iter().flatten().collect())
    }

    /// Whether it speaks of minima or a ball, which its own basis does not show.
    pub fn needs_reduced_basis(&self) -> bool {
        self.form == Form::Semi && (self.minima.is_some() || self.ball.is_some())
    }

    /// The claim on the optimised path.
    pub fn value(&self, lattice: &Lattice) -> Result<Claim> {
        let value = |rows: &TextMatrix| rows.value(&lattice.field(), lattice.scope(), lattice.width());
        let ball = self.ball.as_ref();
        Ok(Claim {
            basis: value(&self.basis)?,
            form: self.form,
            rank: self.rank,
            minima: self.minima.clone().map(Rational::list),
            transform: self.transform.as_ref().map(value).transpose()?,
            radius: ball.map(|ball| Rational(ball.radius.clone())),
            dimension: ball.and_then(|ball| Some(Rational(ball.dimension.clone()?.into()))),
            ball: ball.and_then(|ball| ball.vectors.as_ref()).map(value).transpose()?,
        })
    }

    /// The matrices whose rows lie in the problem's space.
    pub fn vectors(&self) -> impl Iterator<Item = &TextMatrix<'a>> {
        std::iter::once(&self.basis).chain(self.ball.as_ref().and_then(|ball| ball.vectors.as_ref()))
    }

    pub fn matrices(&self) -> Vec<&TextMatrix<'a>> {
        self.vectors().chain(&self.transform).collect()
    }

    pub(super) fn matrices_mut(&mut self) -> impl Iterator<Item = &mut TextMatrix<'a>> {
        let ball = self.ball.as_mut().and_then(|ball| ball.vectors.as_mut());
        std::iter::once(&mut self.basis).chain(ball).chain(&mut self.transform)
    }
}

/// A string in the place of a matrix is pasted text, and may state more.
fn matrices_and_form<'a>(object: &Object<'a>, limits: &Limits) -> Result<Pasted<'a>> {
    let mut pasted = Pasted::default();
    object.require("basis")?;
    for (key, role) in [("basis", Role::Basis), ("transform", Role::Transform), ("ball", Role::Ball)] {
        match object.get(key) {
            Some(json) if json.is_string() => {
                pasted.add_text(&json.text("a matrix")?, role, Subject::Lattice, limits)?
            }
            Some(json) => pasted.matrices.push((vec![role], TextMatrix::from_json(json, limits)?)),
            None => {}
        }
    }
    if let Some(json) = object.get("form") {
        let name = json.text("a string")?;
        let line = name.rewrite(format!("form: {}", name.as_str()));
        pasted.statements.push(Statement { fact: Fact::Form(read_form(&name)?), line });
    }
    Ok(pasted)
}

/// The one form that is asked for or named. Without one, it is the strictest that a title speaks of.
pub(super) fn form_of(context: &[Statement], asked: Option<Form>) -> Result<Form> {
    let strictness =
        |form| [Form::Semi, Form::Reduced, Form::WeakPopov, Form::Popov].iter().position(|&f| f == form);
    let named = context
        .iter()
        .find_map(|statement| if let Fact::Form(form) = statement.fact { Some(form) } else { None });
    let titled =
        context.iter().filter_map(|s| if let Fact::AtLeast(form) = s.fact { Some(form) } else { None });
    let form = asked.or(named).or(titled.max_by_key(|&form| strictness(form))).unwrap_or_default();
    let differs = |statement: &&Statement| match statement.fact {
        Fact::Form(named) => named != form,
        Fact::AtLeast(titled) => strictness(titled) > strictness(form),
        _ => false,
    };
    match (context.iter().find(differs), asked) {
        (None, _) => Ok(form),
        (Some(statement), Some(_)) => {
            Err(statement.contradiction(format!("the form {} is asked for", form.name())))
        }
        (Some(statement), None) => {
            Err(statement.contradiction(format!("it also names the form {}", form.name())))
        }
    }
}

impl Numbers {
    fn read(object: &Object, limits: &Limits) -> Result<Self> {
        let natural = |json: Json| -> Result<UBig> {
            json.integer(limits)?.try_into().map_err(|_| json.error("expected a number that is not negative"))
        };
        let sorted = |mut minima: Vec<RBig>| {
            minima.arrange();
            minima
        };
        Ok(Self {
            rank: object.read("rank", natural)?,
            minima: object.read("minima", |json| json.rationals(limits).map(sorted))?,
            radius: object.read("radius", |json| json.rational(limits))?,
            dimension: object.read("dimension", natural)?,
        })
    }

    /// Takes a statement if it is one of these numbers.
    fn take(&mut self, statement: &Statement, limits: &Limits) -> Result<bool> {
        match statement.fact {
            Fact::Value(Quantity::Rank, _) => statement.settle(&mut self.rank, statement.natural(limits)?),
            Fact::Value(Quantity::Dimension, _) => {
                statement.settle(&mut self.dimension, statement.natural(limits)?)
            }
            Fact::Value(Quantity::Minima, _) => statement.settle(&mut self.minima, statement.sorted(limits)?),
            Fact::Value(Quantity::Radius, _) => {
                statement.settle(&mut self.radius, statement.numbers(limits)?.remove(0))
            }
            _ => return Ok(false),
        }
        .map(|()| true)
    }

    fn into_ball<'a>(
        self,
        vectors: Option<TextMatrix<'a>>,
        input: &Input,
        settings: &Settings,
    ) -> Result<Option<Ball<'a>>> {
        let error_at = |keys: &[&str], message: &str| match keys.iter().find_map(|key| input.peek(key)) {
            Some(json) => json.error(message),
            None => input.error(message),
        };
        let asked = settings.flags.radius.as_ref().map(|flag| read_rational(&flag.text(), &settings.limits));
        let asked = asked.transpose()?;
        if asked.is_some() && self.radius.is_some() && asked != self.radius {
            return Err(error_at(&["radius"], "this radius is not the one of --radius"));
        }
        if self.dimension.is_none() && vectors.is_none() {
            return Ok(None);
        }
        let radius = asked.or(self.radius).ok_or_else(|| {
            error_at(&["dimension", "ball"], "a ball and its dimension cannot be checked without the radius")
                .with_help("add the key `radius` to the claim, or pass --radius")
        })?;
        Ok(Some(Ball { radius, dimension: self.dimension, vectors }))
    }
}
