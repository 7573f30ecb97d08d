//! Titles on both sides of the line between what states something and what does not.

use super::{CURVE, LATTICE, POPOV, REDUCED, assert_outcomes};

#[test]
fn a_title_that_only_looks_like_a_statement_is_harmless() {
    assert_outcomes(
        LATTICE,
        &[],
        &[
            ("Magma V2.28-3 /opt/rank/magma\nBASIS", 0, REDUCED),
            ("# t stands for \"rank\"\nBASIS", 0, REDUCED),
            ("mod p\nBASIS", 0, REDUCED),
            ("Result(2)\nBASIS", 0, REDUCED),
            ("Found-2\nBASIS", 0, REDUCED),
            ("Result >\nBASIS", 0, REDUCED),
            ("Note: 2024\nBASIS", 0, REDUCED),
            ("Printed 2024-03-05, 12:03\nBASIS", 0, REDUCED),
            ("Matrix 2 x 2\nBASIS", 0, REDUCED),
            ("Example 1 of 2 x 2\nBASIS", 0, REDUCED),
            ("The basis is reduced\nBASIS", 0, REDUCED),
            ("The field is GF(7)\nBASIS", 0, REDUCED),
            ("Basis over GF and more\nBASIS", 0, REDUCED),
        ],
    );
}

#[test]
fn a_statement_is_not_lost_among_harmless_words() {
    assert_outcomes(
        LATTICE,
        &[],
        &[
            ("field: my own\nBASIS", 2, "unknown field `my own`"),
            ("rank 3 {x}\nBASIS", 2, "`x` states here"),
            ("sep=rank 3\nBASIS", 2, "`=` states here"),
            ("commit rank\nBASIS", 2, "`rank` states here"),
            ("Author: rank\nBASIS", 2, "`rank` states here"),
            ("Answer: five\nBASIS", 2, "`five` states here"),
            ("GF(7)popov\nBASIS", 0, POPOV),
            ("Found 2) here\nBASIS", 2, "`2` states here"),
            ("Note: x\nBASIS", 2, "`:` states here"),
            ("rank 2nd\nBASIS", 2, "`nd` states here"),
            ("rank 2and\nBASIS", 0, "same-lattice reduced rank"),
            ("rank 2 ok\nBASIS", 0, "same-lattice reduced rank"),
            ("Printed 1.2.3\nBASIS", 2, "`1.2` states here"),
            ("Time: popov\nBASIS", 0, POPOV),
            ("no: 5\nBASIS", 2, "`no` states here"),
            ("Free module of degree 2 and rank 2\nBASIS", 0, "same-lattice reduced rank"),
            ("ordered basis\nBASIS", 2, "about a lattice"),
            ("Basis over Rational Field\nBASIS", 2, "the field is `GF(7)`"),
            ("form: reduced\nPopov\n[2*t 0]\n[0 t^2]", 2, "it also names the form reduced"),
            ("rank 2:\n [t 0]\n [0 t^2]", 0, "same-lattice reduced rank"),
            ("2 x 0 matrix\n[]", 1, "does-not-generate"),
            ("3-element Vector\n[[t, 0], [0, t^2]]", 2, "the matrix is 2 x 2"),
            (
                "{\"basis\": \"[t 0]\\n[0 t^2]\", \"transform\": \"[1 0]\\n[0 1]\"}",
                0,
                "same-lattice reduced transform",
            ),
            ("Result a + b\nBASIS", 2, "`+` states here"),
            ("Example 1:2 of 3 popov\nBASIS", 0, POPOV),
            (
                "Result with its transformation\n(\n[t   0]  [1 0]\n[0 t^2], [0 1]\n)",
                0,
                "same-lattice reduced transform",
            ),
            ("BASIS# rank 3\no1 : Matrix", 1, "wrong-value"),
            ("BASIStransform of M\n[1 0]\n[0 1]", 2, "expected a row in brackets, or the end of the matrix"),
        ],
    );
}

#[test]
fn a_title_names_the_degree_of_an_extension_and_a_command_its_modulus_too() {
    assert_outcomes(
        r#"{"field": "GF(3)[a]/(a^2 + 1)", "rows": [["t"]]}"#,
        &[],
        &[
            ("Basis over GF(9)\n[t]", 0, REDUCED),
            ("sage: k = GF(9)\nsage: B\n[t]", 2, "the field is `GF(3)[a]/(a^2 + 1)`"),
        ],
    );
    assert_outcomes(
        r#"{"field": "GF(7)[a]/(a + 3)", "rows": [["t"]]}"#,
        &[],
        &[("Basis over GF(7)\n[t]", 0, REDUCED)],
    );
}

#[test]
fn a_number_counts_only_if_it_is_about_the_divisor() {
    assert_outcomes(
        CURVE,
        &[],
        &[
            ("sage: F.degree()\n2\n[1, x, y]", 2, "no part of the matrix"),
            ("sage: F.genus()\n1\n[1, x, y]", 0, "genus basis"),
            ("sage: C.dimension()\n1\n[1, x, y]", 2, "no part of the matrix"),
            ("curve: y^2 = x^3 + x + z - y\n[1, x, y]", 2, "neither the modulus"),
            ("curve: Mod(1, 13)*Y^2 = x^3 + x\n[1, x, y]", 0, "basis"),
            ("Divisor of degree 3\n[1, x, y]", 0, "degree basis"),
            ("Krull dimension 3\n[1, x, y]", 2, "`dimension` states here"),
            ("Reduced basis of L(D)\n[1, x, y]", 1, "not-reduced"),
            ("{\"basis\": \"genus: 2\\n[1, x, y]\"}", 1, "wrong-value"),
            ("3-element Vector\n[1]\n[x]\n[y]", 0, "basis"),
            ("basis: 1\n  x\n  y", 0, "basis"),
            ("basis:\n  1\n  x\n  y\nx", 1, "not-reduced"),
        ],
    );
}

#[test]
fn a_stated_radius_agrees_with_the_flag() {
    assert_outcomes(
        LATTICE,
        &["--radius=2"],
        &[
            ("radius: 2\ndimension: 3\nBASIS", 0, "same-lattice reduced radius dimension"),
            ("radius: 1\ndimension: 1\nBASIS", 2, "not the one of --radius"),
        ],
    );
}
