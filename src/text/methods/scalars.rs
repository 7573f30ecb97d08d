//! Numbers, elements, polynomials, rational functions and matrices from text.

use std::str::FromStr;

use crate::control::{Error, Limits, Result};
use crate::text::{FieldDescription, Notation, Source, TextMatrix, infer_scope, read_rational};
use crate::value::{Element, Field, Matrix, Polynomial, Rational, RationalFunction};

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_rational(&Source::new("rational", text).text(), &Limits::default()).map(Self)
    }
}

impl Field {
    /// The value of an expression such as `(a + 1)*t^2/(t - 3)`. The variable is the one name that is not the generator.
    ///
    /// The default [`Limits`] hold. The cost is linear in the length of a sum of terms.
    ///
    /// ```
    /// use polylat::Field;
    ///
    /// let k = Field::finite(4)?;
    /// let (a, t) = (k.generator().unwrap(), k.variable());
    /// assert_eq!(k.parse_rational_function("a/(x + 1)")?, &a / (&t + 1));
    /// assert_eq!(k.parse_polynomial("(t^2 + 1)/(t + 1)")?, &t + 1);
    /// assert_eq!(k.parse_element("a^3")?, k.one());
    /// assert!(k.parse_element("b").is_err());
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn parse_rational_function(&self, text: &str) -> Result<RationalFunction> {
        self.read_entry(&Source::new("the expression", text))
    }

    /// Likewise for a polynomial. Any other value is an error.
    pub fn parse_polynomial(&self, text: &str) -> Result<Polynomial> {
        let source = Source::new("the expression", text);
        self.read_entry(&source)?.to_polynomial().ok_or_else(|| source.text().error("this is no polynomial"))
    }

    /// Likewise for an element of this field. Any other value is an error.
    pub fn parse_element(&self, text: &str) -> Result<Element> {
        let source = Source::new("the expression", text);
        let constant = self.read_entry(&source)?.to_polynomial().filter(|value| value.degree() <= Some(0));
        Ok(constant
            .ok_or_else(|| source.text().error(format!("this is no element of {self}")))?
            .coefficient(0))
    }

    /// Likewise for a matrix: a list of rows such as `[[t, 1], [0, t^2]]`, or what another system prints.
    pub fn parse_matrix(&self, text: &str) -> Result<Matrix> {
        let source = Source::new("the matrix", text);
        self.read_matrix(&TextMatrix::from_text(&source.text(), &Limits::default())?, 0)
    }

    fn read_entry(&self, source: &Source) -> Result<RationalFunction> {
        let mut matrix = TextMatrix::new(source.text(), Notation::Plain);
        matrix.push_row(&source.text(), [Ok(source.text().plain())], &Limits::default())?;
        Ok(self.read_matrix(&matrix, 1)?[(0, 0)].clone())
    }

    pub(super) fn read_matrix(&self, matrix: &TextMatrix, width: usize) -> Result<Matrix> {
        let description = Source::new("the field", self.to_string());
        let description = FieldDescription::read(&description.text(), &Limits::NONE)?;
        let infer = |variable| infer_scope(&description, variable, &[matrix], &Limits::default());
        // Where the entries name no variable it would be t, which may be the generator.
        let scope = infer(None).or_else(|error| match self.variable_name() {
            "t" => Err(error),
            name => infer(Some(name)),
        });
        matrix.value(self, &scope?, width)
    }
}
