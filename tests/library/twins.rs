//! Random values that are built twice from the same integers: in the library, and in the oracle.

use polylat::{BigInt, BigRational, Element, Field, Matrix, Polynomial, Rational, RationalFunction};
use polylat_oracle as oracle;

pub struct Twins {
    pub field: Field,
    pub plain: oracle::Field,
    random: oracle::Random,
}

/// A field of each representation.
pub fn fields() -> Vec<Twins> {
    let large = BigInt::from(2).pow(127) - 1;
    let kinds: [(BigInt, &[i64]); 11] = [
        (2.into(), &[]),
        (65521.into(), &[]),
        ((u64::MAX - 58).into(), &[]),
        (BigInt::clone(&large), &[]),
        (0.into(), &[]),
        (2.into(), &[1, 1, 0, 0, 1]),
        (3.into(), &[1, 0, 1]),
        (65519.into(), &[1, 0, 1]),
        (large, &[1, 0, 1]),
        (0.into(), &[-2, 0, 1]),
        (0.into(), &[1, 1, 0, 2]),
    ];
    let twins = |((p, modulus), seed): ((BigInt, &[i64]), u64)| {
        let (mut field, mut plain) = match p == BigInt::ZERO {
            true => (Field::rationals(), oracle::Field::rationals()),
            false => (Field::prime(p.clone()).unwrap(), oracle::Field::prime(p).unwrap()),
        };
        if !modulus.is_empty() {
            field = Field::extension(&field.polynomial(modulus), "a").unwrap();
            plain =
                oracle::Field::extension(&oracle::Polynomial::from_integers(&plain, modulus), "a").unwrap();
        }
        Twins { field, plain, random: oracle::Random::new(seed) }
    };
    kinds.into_iter().zip(0..).map(twins).collect()
}

impl Twins {
    pub fn up_to(&mut self, most: usize) -> usize {
        self.random.up_to(most)
    }

    pub fn element(&mut self) -> (Element, oracle::Element) {
        let plain = self.random.element(&self.plain);
        (self.import_element(&plain), plain)
    }

    pub fn polynomial(&mut self, most: usize) -> (Polynomial, oracle::Polynomial) {
        let degree = self.up_to(most);
        let plain = self.random.polynomial(&self.plain, degree);
        (self.import_polynomial(&plain), plain)
    }

    pub fn fraction(&mut self, most: usize) -> (RationalFunction, oracle::RationalFunction) {
        loop {
            let [(above, plain_above), (below, plain_below)] = [most, most / 2].map(|d| self.polynomial(d));
            if let Ok(plain) = oracle::RationalFunction::new(plain_above, plain_below) {
                return (above / below, plain);
            }
        }
    }

    pub fn matrix(&mut self, height: usize, width: usize, most: usize) -> (Matrix, oracle::Matrix) {
        let (rows, plain): (Vec<Vec<_>>, _) =
            (0..height).map(|_| (0..width).map(|_| self.fraction(most)).unzip()).unzip();
        let matrix = Matrix::from_fn(&self.field, height, width, |i, j| &rows[i][j]).unwrap();
        (matrix, oracle::Matrix::new(&self.plain, width, plain).unwrap())
    }

    fn import_element(&self, plain: &oracle::Element) -> Element {
        self.field.element(coordinates(plain, self.field.degree())).unwrap()
    }

    fn import_polynomial(&self, plain: &oracle::Polynomial) -> Polynomial {
        let coefficients: Vec<_> = plain.coefficients().iter().map(|c| self.import_element(c)).collect();
        Polynomial::from_coefficients(&self.field, &coefficients).unwrap()
    }
}

fn coordinates(plain: &oracle::Element, degree: usize) -> Vec<BigRational> {
    match plain.representative() {
        Some(polynomial) => (0..degree).map(|i| polynomial.coefficient(i).to_rational().unwrap()).collect(),
        None => vec![plain.to_rational().unwrap()],
    }
}

/// Compares by the numbers that are read back, so that neither the library's `==` nor its printing is trusted.
pub trait Twin<Plain> {
    fn is(&self, plain: &Plain) -> bool;
}

impl Twin<oracle::Element> for Element {
    fn is(&self, plain: &oracle::Element) -> bool {
        self.coordinates().iter().map(Rational::to_big_rational).eq(coordinates(plain, self.field().degree()))
    }
}

impl<Plain, T: Twin<Plain>> Twin<Vec<Plain>> for Vec<T> {
    fn is(&self, plain: &Vec<Plain>) -> bool {
        self.len() == plain.len() && self.iter().zip(plain).all(|(own, plain)| own.is(plain))
    }
}

impl Twin<oracle::Polynomial> for Polynomial {
    fn is(&self, plain: &oracle::Polynomial) -> bool {
        self.coefficients().is(&plain.coefficients().to_vec())
    }
}

impl Twin<oracle::RationalFunction> for RationalFunction {
    fn is(&self, plain: &oracle::RationalFunction) -> bool {
        self.numerator().is(plain.numerator()) && self.denominator().is(plain.denominator())
    }
}

impl Twin<oracle::Matrix> for Matrix {
    fn is(&self, plain: &oracle::Matrix) -> bool {
        self.width() == plain.column_count() && self.rows().to_vec().is(&plain.rows().to_vec())
    }
}

/// Whether both have no value, or the same.
pub fn agree<Plain>(own: Option<impl Twin<Plain>>, plain: Option<Plain>) -> bool {
    match (own, plain) {
        (Some(own), Some(plain)) => own.is(&plain),
        (own, plain) => own.is_none() && plain.is_none(),
    }
}
