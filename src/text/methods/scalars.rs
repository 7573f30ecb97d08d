//! Numbers, elements, polynomials, rational functions and matrices from text.

use std::str::FromStr;

use crate::control::{Error, Limits, Result};
use crate::text::printed::scan::is_name;
use crate::text::{FieldDescription, Notation, Source, Text, TextMatrix, infer_scope, read_rational};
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
        self.read_entry(&source)?
            .to_element()
            .ok_or_else(|| source.text().error(format!("this is no element of {self}")))
    }

    /// Likewise for a matrix: a list of rows such as `[[t, 1], [0, t^2]]`, or what another system prints.
    ///
    /// Nothing is dropped unread, so another field in the text is an error, and so are prompts and titles.
    pub fn parse_matrix(&self, text: &str) -> Result<Matrix> {
        let (source, limits) = (Source::new("the matrix", text), Limits::default());
        let framed = TextMatrix::framed(&source.text(), &limits)?;
        let parts = framed.above.iter().chain(&framed.within).chain(&framed.below).map(Text::trim);
        for part in parts.filter(|part| !part.as_str().is_empty()) {
            if !Self::new(part.as_str()).map_or_else(|_| is_name(part.as_str()), |named| named == *self) {
                return Err(part.error(format!("this is no part of a matrix over {self}")));
            }
        }
        self.read_matrix(&framed.into_only_matrix(&source.text())?, 0, None, &limits)
    }

    fn read_entry(&self, source: &Source) -> Result<RationalFunction> {
        self.read_entry_in(source, None, &Limits::default())
    }

    pub(super) fn read_entry_in(
        &self,
        source: &Source,
        variable: Option<&str>,
        limits: &Limits,
    ) -> Result<RationalFunction> {
        let mut matrix = TextMatrix::new(source.text(), Notation::Plain);
        matrix.push_row(&source.text(), [Ok(source.text().plain())], limits)?;
        Ok(self.read_matrix(&matrix, 1, variable, limits)?[(0, 0)].clone())
    }

    pub(super) fn read_matrix(
        &self,
        matrix: &TextMatrix,
        width: usize,
        variable: Option<&str>,
        limits: &Limits,
    ) -> Result<Matrix> {
        let description = Source::new("the field", self.to_string());
        let description = FieldDescription::read(&description.text(), &Limits::NONE)?;
        let infer = |variable| infer_scope(&description, variable, &[matrix], limits);
        // Where the entries name no variable it would be t, which may be the generator.
        let scope = infer(variable).or_else(|error| match self.variable_name() {
            "t" => Err(error),
            name => infer(Some(name)),
        });
        matrix.value(self, &scope?, width)
    }
}
