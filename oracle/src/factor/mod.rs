//! Factoring polynomials over every constant field. The paper takes it for granted.

mod finite;
mod number_field;
mod rationals;

pub(crate) use finite::frobenius_root;

use crate::{Error, Polynomial, Result};

impl Polynomial {
    /// The monic irreducible factors with their multiplicities, by increasing degree. Those of 0 are an error.
    ///
    /// ```
    /// use polylat_oracle::{Field, Polynomial};
    ///
    /// let f = Polynomial::from_integers(&Field::rationals(), &[0, 0, 4, 0, 0, 0, 1]);
    /// let factors: Vec<_> = f.factor()?.iter().map(|(p, m)| format!("({p})^{m}")).collect();
    /// assert_eq!(factors, ["(t)^2", "(t^2 + 2*t + 2)^1", "(t^2 - 2*t + 2)^1"]);
    /// # Ok::<(), polylat_oracle::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Vec<(Polynomial, usize)>> {
        if self.is_zero() {
            return Err(Error::Undefined("the polynomial 0 has no factorisation"));
        }
        let with_multiplicity = |p: Polynomial| {
            let multiplicity = self.multiplicity(&p);
            (p, multiplicity)
        };
        let factors: Vec<_> = self.prime_factors().into_iter().map(with_multiplicity).collect();
        let product = factors.iter().fold(Polynomial::one(self.field()), |f, (p, m)| f * p.pow(*m));
        assert_eq!(product, self.monic(), "a polynomial is the product of its factors");
        Ok(factors)
    }

    /// Whether this has positive degree and no proper factor.
    pub fn is_irreducible(&self) -> bool {
        if self.degree() < Some(1) || !self.is_squarefree() {
            return false;
        }
        match self.field().order() {
            Some(_) => finite::is_irreducible(&self.monic()),
            None => factor_squarefree(&self.monic()).len() == 1,
        }
    }

    /// The distinct monic irreducible factors of a polynomial that is not 0, by increasing degree.
    pub(crate) fn prime_factors(&self) -> Vec<Polynomial> {
        let mut primes = factor_squarefree(&self.radical());
        primes.sort_by_cached_key(|p| (p.degree(), p.to_string()));
        primes
    }

    /// How often a polynomial of positive degree divides this one, which is not 0.
    pub(crate) fn multiplicity(&self, divisor: &Polynomial) -> usize {
        assert!(!self.is_zero() && divisor.degree() > Some(0));
        let quotient = |f: &Polynomial| f.div_rem(divisor).ok().filter(|(_, r)| r.is_zero()).map(|(q, _)| q);
        std::iter::successors(quotient(self), quotient).count()
    }

    /// The product of the distinct monic irreducible factors of a polynomial that is not 0.
    pub(crate) fn radical(&self) -> Polynomial {
        let derivative = self.derivative();
        if self.degree() == Some(0) {
            Polynomial::one(self.field())
        } else if derivative.is_zero() {
            finite::root_of_power(self).radical()
        } else {
            // A factor whose multiplicity the characteristic divides is missing from the quotient.
            let repeated = self.gcd(&derivative);
            let simple = self.exact_quotient(&repeated).monic();
            if self.field().order().is_none() { simple } else { simple.lcm(&repeated.radical()) }
        }
    }

    fn is_squarefree(&self) -> bool {
        self.gcd(&self.derivative()).is_one()
    }
}

/// The irreducible factors of a monic squarefree polynomial.
fn factor_squarefree(f: &Polynomial) -> Vec<Polynomial> {
    match (f.degree(), f.field().order(), f.field().base()) {
        (Some(0), ..) => Vec::new(),
        (Some(1), ..) => vec![f.clone()],
        (_, Some(_), _) => finite::factor(f),
        (_, None, None) => rationals::factor(f),
        (_, None, Some(_)) => number_field::factor(f),
    }
}
