//! Descriptions of constant fields. Whether p is prime, and the modulus irreducible, is for each arithmetic.

mod calls;
mod cyclotomic;
mod modulus;
mod printed;
mod symbols;
mod unsupported;
mod value;

use dashu_int::UBig;
use dashu_ratio::RBig;
pub(crate) use unsupported::INTEGERS;

use super::Text;
use super::spelling::{Call, Statement};
use crate::control::{Error, Limits, Result, quote};
use crate::value::formula::Scope;

#[derive(Clone, Debug)]
pub(crate) struct FieldDescription<'a> {
    pub text: Text<'a>,
    /// 0 for the rationals and for number fields.
    pub characteristic: UBig,
    pub extension: Option<Extension<'a>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Extension<'a> {
    /// `None` if the entries may name it, as for `GF(9)`.
    pub generator: Option<String>,
    /// The degree; with a modulus, only a bound on it.
    pub degree: usize,
    /// A polynomial, to be read in [`FieldDescription::modulus_scope`]; it need not be monic. `None` stands for
    /// the Conway polynomial.
    pub modulus: Option<Text<'a>>,
    /// Whether the field was printed by a system that leaves the modulus out, so that Conway's is only assumed.
    pub hides_modulus: bool,
    /// Other names that a problem may use in the place of `generator`.
    aliases: Vec<String>,
    /// Whether `generator` and `aliases` are the systems' defaults, and not the user's choice.
    has_default_names: bool,
    /// The variable of the modulus.
    letter: String,
    /// The degree that the field's order demands of the modulus.
    stated_degree: Option<usize>,
    /// The square of the generator, in a field that is given by a square root.
    radicand: Option<RBig>,
    generator_bits: f64,
}

impl<'a> FieldDescription<'a> {
    pub fn read(text: &Text<'a>, limits: &Limits) -> Result<Self> {
        let text = text.trim();
        limits.check_nesting(text.as_str()).map_err(|error| text.locate(error))?;
        let statement = Statement::read(&text, |_| true)?;
        let mut field = Reader { limits, depth: 0, is_magma: statement.is_magma }.field(&statement.value)?;
        match &statement.generators[..] {
            [] => {}
            [name] => field.name_generator(name, &text)?,
            _ => return Err(text.error("a field with several generators is not supported")),
        }
        if let (Some(extension), Some(alias)) = (&mut field.extension, statement.alias) {
            if extension.generator.is_none() {
                extension.generator = Some(alias.clone());
                extension.aliases.push("o".into());
            }
            extension.aliases.push(alias);
        }
        Ok(Self { text, ..field })
    }

    fn prime(text: &Text<'a>, characteristic: UBig) -> Self {
        Self { text: text.clone(), characteristic, extension: None }
    }

    /// Gives the generator a name, which must agree with one that it has. A prime field prints no generator.
    pub fn name_generator(&mut self, name: &str, place: &Text) -> Result<()> {
        let Some(extension) = &mut self.extension else { return Ok(()) };
        if let Some(other) = extension.generator.as_deref().filter(|_| !extension.has_default_names)
            && other != name
            && extension.aliases.iter().all(|alias| alias != name)
        {
            let message =
                format!("the field's generator is called both {} and {}", quote(other), quote(name));
            return Err(place.error(message).with_help("give it one name"));
        }
        (extension.generator, extension.has_default_names) = (Some(name.into()), false);
        extension.aliases.clear();
        Ok(())
    }

    /// The generator's name, if it is no default.
    pub fn chosen_generator(&self) -> Option<&str> {
        self.extension.as_ref().filter(|it| !it.has_default_names)?.generator.as_deref()
    }

    /// The names that the description gives the generator, of which a problem uses one.
    pub(super) fn generator_names(&self) -> impl Iterator<Item = &str> {
        self.extension.iter().flat_map(|it| it.generator.iter().chain(&it.aliases)).map(String::as_str)
    }

    /// The generator's name, if the description gives one.
    pub fn generator(&self) -> Option<&str> {
        self.extension.as_ref()?.generator.as_deref()
    }

    /// The error for a characteristic that an arithmetic finds composite.
    pub fn not_prime(&self) -> Error {
        let number = quote(&self.characteristic.to_string());
        self.text.error(format!("{number} is not a prime, so {} is no field", quote(self.text.as_str())))
    }

    /// The error for a modulus that an arithmetic finds "constant" or "reducible".
    pub fn bad_modulus(&self, fault: &str) -> Error {
        let modulus = self.extension.as_ref().and_then(|extension| extension.modulus.as_ref());
        modulus.unwrap_or(&self.text).error(format!("the modulus is {fault}: it must be irreducible"))
    }

    /// Refuses a modulus whose degree, as an arithmetic finds it, does not fit the order of the field.
    pub fn admit_degree(&self, found: usize) -> Result<()> {
        match &self.extension {
            Some(Extension { stated_degree: Some(stated), modulus: Some(modulus), .. })
                if *stated != found =>
            {
                Err(modulus
                    .error(format!("the modulus has degree {found}, but the field has degree {stated}")))
            }
            _ => Ok(()),
        }
    }

    /// The scope of the modulus: one variable, over the prime field.
    pub fn modulus_scope(&self, limits: &Limits) -> Scope {
        let letter = self.extension.as_ref().map(|extension| extension.letter.as_str());
        Scope::over_prime_field(self.characteristic.clone(), letter.as_slice(), limits)
    }

    /// The scope of expressions over this field. A generator that the description does not name is `a`.
    pub fn scope(&self, variables: &[&str], limits: &Limits) -> Result<Scope> {
        self.scope_with(variables, self.generator().unwrap_or("a"), limits)
    }

    /// As [`Self::scope`], with this name for the generator if the description allows it.
    pub(super) fn scope_with(&self, variables: &[&str], generator: &str, limits: &Limits) -> Result<Scope> {
        let mut scope = Scope::over_prime_field(self.characteristic.clone(), variables, limits);
        let Some(extension) = &self.extension else { return Ok(scope) };
        let allowed = self.generator_names().find(|&name| name == generator);
        let generator = allowed.or(self.generator()).unwrap_or(generator);
        if variables.contains(&generator) {
            let message = format!("{} is both a variable and the field's generator", quote(generator));
            return Err(self.text.error(message).with_help("rename one of them"));
        }
        scope.generator = Some(generator.into());
        scope.radicand = extension.radicand.clone();
        scope.field_degree = extension.degree;
        scope.generator_bits = extension.generator_bits;
        Ok(scope)
    }

    fn with_default_names(mut self, names: &[&str]) -> Self {
        if let (Some(extension), [first, others @ ..]) = (&mut self.extension, names) {
            extension.generator = Some((*first).into());
            extension.aliases = others.iter().map(|&name| name.into()).collect();
            extension.has_default_names = true;
        }
        self
    }
}

/// Reads a field, and the fields that it is built on.
#[derive(Clone, Copy)]
struct Reader<'l> {
    limits: &'l Limits,
    depth: usize,
    /// Whether an assignment shows that the text is Magma's.
    is_magma: bool,
}

impl Reader<'_> {
    fn field<'a>(&self, text: &Text<'a>) -> Result<FieldDescription<'a>> {
        const DEEPEST: usize = 4;
        if self.depth > DEEPEST {
            return Err(unsupported::tower(text));
        }
        let (reader, text) = (Self { depth: self.depth + 1, ..*self }, text.trim());
        if let Some(error) = reader.refusal(&text) {
            return Err(error);
        }
        let called = Call::read(&text).map_or(Ok(None), |call| reader.called(call))?;
        let found = if called.is_some() { called } else { reader.printed(&text)? };
        let field = found.map_or_else(|| reader.in_symbols(&text), Ok)?;
        Ok(FieldDescription { text, ..field })
    }

    /// The prime field, or QQ, that an extension is built on.
    fn base<'a>(&self, text: &Text<'a>) -> Result<FieldDescription<'a>> {
        let base = self.field(text)?;
        if base.extension.is_some() { Err(unsupported::tower(text)) } else { Ok(base) }
    }
}
