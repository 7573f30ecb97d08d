//! Every spelling of a field gives the same field in both arithmetics.

use crate::control::{Error, Limits, Result};
use crate::text::{FieldDescription, Source};

fn read(text: &str) -> Result<(String, usize)> {
    let source = Source::new("field", text);
    let field = FieldDescription::read(&source.text(), &Limits::default())?;
    Ok((field.characteristic.to_string(), field.extension.map_or(1, |extension| extension.degree)))
}

#[test]
fn spellings_of_a_field_agree() {
    let cases: [(&[&str], &str, usize); 6] = [
        (&["QQ", "Q", " ℚ ", "Rational Field"], "0", 1),
        (&["GF(7)", "gf( 7 )", "F_7", "F7", "𝔽₇", "F_{7}", "ZZ/7", "Z / 7Z", "ZZ/(7)", "Zmod(7)"], "7", 1),
        (&["GF(9)", "GF(3^2)", "GF(3**2, 'b')", "GF(3, 2)", "GF(3)[a]/(2*a^2 + 2)", "F3[i]/<i^2+1>"], "3", 2),
        (&["GF(2^12)", "GF(64^2)"], "2", 12),
        (&["GF(2^127-1)"], "170141183460469231731687303715884105727", 1),
        (&["ZZ/9"], "9", 1),
    ];
    for (spellings, characteristic, degree) in cases {
        for text in spellings {
            assert_eq!(read(text).unwrap(), (characteristic.into(), degree), "{text}");
        }
    }
}

#[test]
fn what_is_no_field_is_refused() {
    for text in
        ["", "RR", "ZZ", "GF(1)", "GF(0)", "GF(-7)", "GF(7/2)", "GF(7", "GF(7)[t]", "GF(9)[b]/(b^2+1)"]
    {
        assert!(read(text).is_err(), "{text}");
    }
}

/// The field as polylat prints it, once the two arithmetics have agreed on it.
fn canonical(text: &str) -> Result<String> {
    let (source, limits) = (Source::new("field", text), Limits::default());
    let field = FieldDescription::read(&source.text(), &limits)?;
    let scope = field.scope(&[], &limits)?;
    let by_oracle = crate::check::oracle::field(&field, &scope).map(|field| field.to_string());
    let found = field.value(&scope).map(|field| field.to_string());
    assert_eq!(by_oracle.as_ref().map_err(Error::message), found.as_ref().map_err(Error::message), "{text}");
    found
}

#[test]
fn the_fields_of_other_systems_have_their_modulus_and_their_name() {
    let cases: [(&str, &[&str]); 19] = [
        ("QQ", &["Rational field", "K := RationalField();", "rational_field()", "sage: K = QQ"]),
        (
            "GF(7)",
            &[
                "Prime field of characteristic 7",
                "Ring of integers modulo 7",
                "Finite field of size 7",
                "Finite Field of size 7 (using NTL)",
                "Residue class ring of integers modulo 7",
                "Galois field with characteristic 7",
                "Finite field F_7",
                "GF(7, proof=False)",
                "ffgen(7)",
                "IntegerModRing(7)",
                "residue_ring(ZZ, 7)",
                "F<w> := GF(7);",
                "GF(7, 1)",
            ],
        ),
        (
            "GF(2)[b]/(b^3 + b + 1)",
            &[
                "GF(2**3, name='b')",
                "GF(8, names=('b',))",
                "GF(name='b', order=8)",
                "K.<b> = GF(8)",
                "K.<b> = GF(8, 'b'); K",
                "F<b> := GF(2, 3);",
                "GF(2, 3, \"b\")",
                "finite_field(2, 3, :b; cached = false)",
                "K, b = finite_field(2, 3)",
                "GF((2, 3), 'b')",
                "GF(8, 'b', modulus=conway_polynomial(2, 3))",
                "GF(8, 'b', modulus='conway', impl='givaro')",
                "Finite Field in b of size 2^3",
                "Finite Field in b\n  of size 8",
                "GF(2).extension(3, 'b')",
                "F<b> := ext<GF(2) | 3>",
                "GF(8, Variable => b)",
                "(Finite field of degree 3 over GF(2), b)",
            ],
        ),
        (
            "GF(2)[b]/(b^3 + b^2 + 1)",
            &[
                "GF(2**3, 'b', modulus=x^3 + x^2 + 1)",
                "GF(8, 'b', T**3 + T**2 + 1)",
                "GF(8, modulus=[1, 0, 1, 1], name='b')",
                "GF(8, 'b', modulus=R([1, 0, 1, 1]))",
                "K.<b> = GF(8, modulus=(1, 0, 1, 1))",
                "F<b> := ext< GF(2) | x^3 + x^2 + 1 >;",
                "GF(2).extension(x^3 + x^2 + 1, 'b')",
                "ffgen(Mod(1, 2)*(x^3 + x^2 + 1), 'b)",
                "g = ffgen(Mod(1, 2)*b^3 + Mod(1, 2)*b^2 + Mod(1, 2))",
                "GF(2)['b']/(b^3 + b^2 + 1)",
                "Finite Field of size 2[b]/(b^3 + b^2 + 1)",
            ],
        ),
        (
            "GF(3)[a]/(a^2 + 2*a + 2)",
            &[
                "Finite field of size 3^2",
                "Finite field of degree 2 and characteristic 3",
                "Finite field of degree 2 over GF(3)",
                "Finite field of degree 2 over F_3",
            ],
        ),
        ("GF(3)[w2]/(w2^2 + 2*w2 + 2)", &["GF(9, prefix='w')"]),
        (
            "QQ[b]/(b^2 - 3)",
            &[
                "NumberField(x^2 - 3, 'b')",
                "K.<b> = NumberField(x^2 - 3, embedding=1.7)",
                "number_field(y^2 - 3, \"b\")",
                "Number Field in b with defining polynomial x^2 - 3",
                "Number Field in b with defining polynomial x^2 - 3 with b = 1.732050807568878?",
                "QuadraticField(3, 'b')",
                "QuadraticField(D=3, name='b')",
                "NumberField(polynomial=x^2 - 3, names='b')",
                "K<b> := QuadraticField(12);",
                "K<b> := NumberField(Polynomial([-3, 0, 1]));",
                "nfinit(b^2 - 3)",
                "bnfinit(b^2 - 3, 1)",
                "QQ.extension(x^2 - 3, 'b')",
                "K<b> := ext<Rationals() | x^2 - 3>",
            ],
        ),
        (
            "QQ[a]/(a^2 - 3)",
            &[
                "Number Field with defining polynomial $.1^2 - 3 over the Rational Field",
                "Quadratic Field with defining polynomial x^2 - 3 over the Rational Field",
                "Number field with defining polynomial x^2 - 3\n  over rational field",
                "Number field over Rational Field with defining polynomial x^2-3",
                "(Real quadratic field defined by x^2 - 3, sqrt(3))",
                "quadratic_field(3)",
            ],
        ),
        ("QQ[a]/(a^2 - 12)", &["QuadraticField(12)"]),
        ("QQ[w]/(w^2 + 5)", &["K<w> := QuadraticField(-5 * 1000003^2 * 4)"]),
        ("QQ[i]/(i^2 + 1)", &["QQ(i)", "QQ[i]", "ℚ(i)", "Q[i]", "QuadraticField(-1, 'i')"]),
        ("QQ[I]/(I^2 + 1)", &["QQ[I]", "Number Field in I with defining polynomial x^2 + 1 with I = 1*I"]),
        ("QQ[sqrt2]/(sqrt2^2 - 2)", &["Q(sqrt(2))", "QQ[sqrt(2)]", "Q(√2)"]),
        (
            "QQ[zeta3]/(zeta3^2 + zeta3 + 1)",
            &[
                "CyclotomicField(3)",
                "Cyclotomic Field of order 3 and degree 2",
                "Cyclotomic field of order 3",
                "QQ(zeta3)",
                "nfinit(polcyclo(3, 'zeta3))",
            ],
        ),
        ("QQ[z]/(z^4 - z^2 + 1)", &["K.<z> = CyclotomicField(12)", "cyclotomic_field(12, \"z\")"]),
        ("QQ[z]/(z^8 - z^7 + z^5 - z^4 + z^3 - z + 1)", &["CyclotomicField(15, 'z')"]),
        ("QQ[zeta1]/(zeta1 - 1)", &["CyclotomicField(1)"]),
        ("QQ[zeta2]/(zeta2 + 1)", &["CyclotomicField(2)"]),
        ("QQ[_a]/(_a^3 - 2)", &["(Number field with defining polynomial x^3 - 2 over QQ, _a)"]),
    ];
    for (expected, spellings) in cases {
        for text in spellings.iter().chain([&expected]) {
            assert_eq!(canonical(text).map_err(|error| error.to_string()).as_deref(), Ok(expected), "{text}");
        }
    }
}

#[test]
fn no_part_of_a_field_is_dropped() {
    let cases: [(&str, &[&str]); 22] = [
        (
            "has degree 2, but the field has degree 3",
            &[
                "GF(8, 'b', modulus=x^2 + x + 1)",
                "GF(8, 'b', modulus=2*x^3 + x^2 + x + 1)",
                "Cyclotomic Field of order 3 and degree 3",
            ],
        ),
        (
            "need not be the Conway",
            &[
                "GF(8, 'b', modulus='minimal_weight')",
                "ffgen(9)",
                "ffgen([3, 2], 'a)",
                "ffgen(ffinit(3, 2))",
                "ffinit(3, 2)",
            ],
        ),
        ("as logarithms", &["GF(9, 'b', repr='int')"]),
        ("the keyword", &["GF(9, 'b', modulos=x^2 + 1)", "GF(2, 3 : Sparse := true)"]),
        ("the argument", &["nfinit(x^2 - 12, 2)", "QuadraticField(5, 'b', 3)"]),
        ("given twice", &["GF(9, 'b', name='c')", "GF(9, name='b', names='c')"]),
        ("called both", &["K.<b> = GF(9, 'c')"]),
        ("only the name", &["NumberField(f, 'b')", "GF(9, 'b', modulus=f)"]),
        ("power or a name", &["NumberField(x2 + 1, 'b')"]),
        ("reducible", &["QuadraticField(4)", "QuadraticField(0)"]),
        ("is not a prime", &["Ring of integers modulo 9", "Prime field of characteristic 4"]),
        ("which number field", &["Number field of degree 2 over QQ"]),
        (
            "tower",
            &[
                "GF(9).extension(2)",
                "ext<GF(4) | x^2 + x + 1>",
                "QQ(sqrt(2), sqrt(3))",
                "Number Field in b with defining polynomial x^2 - a over its base field",
                "NumberField([x^2 - 2, x^2 - 3], 'a')",
            ],
        ),
        (
            "integer matrices",
            &[
                "ZZ",
                "ℤ",
                "Integer Ring",
                "Integers()",
                "ZZ[t]",
                "ZZ[i]",
                "PolynomialRing(ZZ, 't')",
                "Univariate Polynomial Ring in t over Integer Ring",
            ],
        ),
        (
            "floating point",
            &["RR", "CC", "RDF", "ℝ", "Real Field with 53 bits of precision", "ComplexField(100)", "RR[t]"],
        ),
        (
            "p-adic",
            &["Qp(7)", "Zp(7, 20)", "Q_7", "7-adic Field with capped relative precision 20", "pAdicField(7)"],
        ),
        (
            "several variables",
            &[
                "QQ[x,y]",
                "GF(7)['x', 'y']",
                "QQ[x,y]/(x*y)",
                "PolynomialRing(QQ, 2)",
                "PolynomialRing(QQ, 'x,y')",
                "Multivariate Polynomial Ring in x, y over Rational Field",
            ],
        ),
        ("Ore operators", &["OreAlgebra(QQ['x'], 'Dx')", "Univariate Ore algebra in Dx over QQ[x]"]),
        (
            "as the field of constants",
            &[
                "GF(7)[t]",
                "QQ(t)",
                "GF(7)(t)",
                "QQ[[t]]",
                "R.<t> = GF(7)[]",
                "FunctionField(QQ, 'x')",
                "Univariate Polynomial Ring in t over Finite Field of size 7",
                "Rational function field in x over Rational Field",
                "GF(7)[i]",
            ],
        ),
        ("algebraic closures", &["QQbar", "Algebraic Field"]),
        ("past the limit", &["CyclotomicField(10^9)"]),
        ("root of unity must be", &["CyclotomicField(0)", "CyclotomicField(10^30)"]),
    ];
    for (cause, texts) in cases {
        for text in texts {
            let error = canonical(text).expect_err(text);
            assert!(error.message().contains(cause) && error.position().is_some(), "{text}: {error}");
        }
    }
}

#[test]
fn a_long_chain_of_fields_is_refused_at_once() {
    for link in [".extension(2)", "(i)", "[i]"] {
        assert!(read(&format!("GF(3){}", link.repeat(20_000))).is_err());
    }
}
