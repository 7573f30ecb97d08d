//! The neutral expression tree, stored flat in postfix order so that no depth can overflow the stack.

use super::Name;
use super::size::Size;
use crate::control::{Error, Result};

/// The commonest part of an expression: a small integer times a power of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub negative: bool,
    pub coefficient: u64,
    /// Meaningless if the exponent is 0.
    pub name: Name,
    pub exponent: u32,
}

impl Term {
    pub(crate) fn integer(coefficient: u64) -> Self {
        Self { negative: false, coefficient, name: Name::Variable(0), exponent: 0 }
    }

    pub(crate) fn power(name: Name, exponent: u32) -> Self {
        Self { negative: false, coefficient: 1, name, exponent }
    }
}

/// An arithmetic in which expressions have values. An error needs no place: it is given that of its operation.
pub(crate) trait Algebra {
    type Value;

    fn term(&mut self, term: Term) -> Result<Self::Value>;
    /// A natural number from its decimal digits, too large for a [`Term`].
    fn integer(&mut self, digits: &str) -> Result<Self::Value>;
    fn neg(&mut self, value: Self::Value) -> Self::Value;
    fn add(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;
    fn mul(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;
    fn pow(&mut self, base: Self::Value, exponent: u64) -> Result<Self::Value>;
    /// The inverse, or `None` for zero.
    fn inverse(&mut self, value: Self::Value) -> Result<Option<Self::Value>>;

    /// Adds a run of terms. An arithmetic does better than this to read long sums in linear time.
    fn add_terms(&mut self, sum: Self::Value, terms: &[Term]) -> Result<Self::Value> {
        terms.iter().try_fold(sum, |sum, &term| {
            let term = self.term(term)?;
            self.add(sum, term)
        })
    }

    /// Whether the modulus of a `Mod(value, modulus)` is zero here, as it must be.
    fn vanishes(&mut self, modulus: Self::Value) -> Result<bool> {
        Ok(self.inverse(modulus)?.is_none())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// Pushes the term of this index.
    Term(u32),
    /// Adds the terms of these indices to the top of the stack.
    AddTerms(u32, u32),
    /// Pushes the integer that these bytes of `digits` spell.
    Integer(u32, u32),
    Neg,
    Add,
    Mul,
    Inverse,
    Pow(u64),
    /// Pops the modulus of a `Mod`.
    Modulus,
}

/// An operation, with the bytes of the text that an error in it blames.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub operation: Operation,
    pub start: u32,
    pub end: u32,
}

/// A parsed expression that is known to be within the limits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Expression {
    pub(crate) nodes: Vec<Node>,
    pub(crate) terms: Vec<Term>,
    pub(crate) digits: String,
    pub(crate) bytes: f64,
    pub(crate) size: Size,
}

impl Expression {
    /// An estimate of the memory that evaluation takes.
    pub fn bytes(&self) -> f64 {
        self.bytes
    }

    /// A bound on the degree of the numerator and of the denominator, in any one variable.
    pub fn degree(&self) -> f64 {
        self.size.degree()
    }

    /// In characteristic 0, about how many bits the largest coefficient has.
    pub fn bits(&self) -> f64 {
        self.size.bits()
    }

    /// The value. An error blames bytes of the parsed text, for `Text::locate`.
    pub fn evaluate<A: Algebra>(&self, algebra: &mut A) -> Result<A::Value> {
        self.evaluate_from(0, algebra)
    }

    /// The value of the last subexpression, which starts at node `first`.
    pub(crate) fn evaluate_from<A: Algebra>(&self, first: usize, algebra: &mut A) -> Result<A::Value> {
        let mut stack = Vec::new();
        for node in &self.nodes[first..] {
            let value = self.apply(node.operation, &mut stack, algebra);
            stack.push(value.map_err(|error| error.at(node.start as usize..node.end as usize))?);
        }
        Ok(stack.pop().expect("an expression has a value"))
    }

    fn apply<A: Algebra>(
        &self,
        operation: Operation,
        stack: &mut Vec<A::Value>,
        algebra: &mut A,
    ) -> Result<A::Value> {
        let mut pop = || stack.pop().expect("an operation has its operands");
        match operation {
            Operation::Term(index) => algebra.term(self.terms[index as usize]),
            Operation::AddTerms(start, end) => {
                algebra.add_terms(pop(), &self.terms[start as usize..end as usize])
            }
            Operation::Integer(start, end) => algebra.integer(&self.digits[start as usize..end as usize]),
            Operation::Neg => Ok(algebra.neg(pop())),
            Operation::Add | Operation::Mul => {
                let (right, left) = (pop(), pop());
                if operation == Operation::Add { algebra.add(left, right) } else { algebra.mul(left, right) }
            }
            Operation::Inverse => algebra.inverse(pop())?.ok_or_else(|| {
                Error::input("division by zero").with_help("the denominator is zero in its field")
            }),
            Operation::Pow(exponent) => algebra.pow(pop(), exponent),
            Operation::Modulus if algebra.vanishes(pop())? => Ok(pop()),
            Operation::Modulus => Err(Error::input("this is not the modulus of the field of the problem")),
        }
    }
}
