//! Lattices, norms and isometries.

use polylat_oracle::{Closest, Field, Form, GroupOrder, IsometryGroup, Lattice, Matrix, Norm, NormedSpace};
use polylat_oracle::{Polynomial, PopovCondition, PopovFault, Random, RationalFunction, Result, Step};

use super::{rational, rationals};
use crate::transcript::{Transcript, show};

#[test]
fn lattices_print_as_released() -> Result<()> {
    let mut out = Transcript::default();
    for form in [Form::Reduced, Form::Semi, Form::Popov] {
        show!(out, "form", form, form as u8, form == Form::default());
    }
    for field in [Field::prime(3)?, Field::rationals()] {
        out.heading(&field.to_string());
        let rows = Matrix::from_integers(&field, &[&[&[1, 2], &[1]], &[&[2, 0, 0, 1], &[0, 2]]])?;
        let lattice = Lattice::new(rows, rationals("-1/2 1/3"))?;
        invariants(&mut out, &lattice)?;
        reductions(&mut out, &lattice)?;
        vectors(&mut out, &lattice)?;
        isometries(&mut out, &lattice)?;
        spaces(&mut out, lattice.rows())?;
    }
    popov_faults(&mut out)?;
    out.assert_as_released("oracle-lattices.txt");
    Ok(())
}

fn invariants(out: &mut Transcript, it: &Lattice) -> Result<()> {
    show!(out, "lattice", it.field(), it.space().weights(), it.rows(), it.norms(), it.rank(), it.minima());
    show!(
        out,
        "volume",
        it.volume(),
        it.volume_of_rows(),
        it.determinant_degree(),
        it.defect(),
        it.step_bound()
    );
    show!(
        out,
        "reduced",
        it.is_reduced(),
        it.is_semi_reduced(),
        it.is_orthonormal(),
        it.is_semi_orthonormal()
    );
    show!(out, "leading", it.shortening_combination(), it.leading_matrix(&rational("-1/2")));
    show!(
        out,
        "derived",
        it.twist(&rational("1/2")).norms(),
        it.rounded().norms(),
        it.orthogonal_sum(it)?.rows()
    );
    let (column, weights) =
        (Matrix::from_integers(it.field(), &[&[&[1, 1, 2]], &[&[0, 1]]])?, rationals("0 1"));
    let modulus = Polynomial::from_integers(it.field(), &[1, 0, 1]);
    show!(out, "left_kernel", Lattice::left_kernel(&column, weights.clone())?.rows());
    show!(out, "relations", Lattice::relations(&column, &[modulus], weights.clone())?.reduce(Form::Popov));
    show!(out, "approximants", Lattice::approximants(&column, &[3], weights)?.reduce(Form::Popov));
    Ok(())
}

fn reductions(out: &mut Transcript, it: &Lattice) -> Result<()> {
    let plain = Lattice::unweighted(it.rows().clone());
    show!(out, "reduce", it.reduce(Form::Reduced), it.reduce(Form::Semi), it.reduce(Form::Popov));
    show!(out, "equals", it.equals(&it.space().lattice(it.reduce(Form::Popov))?)?);
    for reduction in [it.reduction(Form::Reduced), plain.algorithm_1()?, plain.algorithm_2()] {
        show!(out, "reduction", reduction.basis(), reduction.transform());
        for step in reduction.steps() {
            let Step { algorithm, pass, class, leading_rows, leading_matrix, row, .. } = step;
            show!(out, "pass", algorithm, pass, class, leading_rows, leading_matrix, row);
            show!(
                out,
                "step",
                step.coefficients,
                step.vector,
                step.norm_before,
                step.norm_after,
                step.defect
            );
        }
    }
    Ok(())
}

fn vectors(out: &mut Transcript, it: &Lattice) -> Result<()> {
    let (radius, member) = (rational("2"), &it.rows().rows()[1]);
    show!(out, "ball", it.shortest_vector(), it.ball_dimension(&radius), it.ball(&radius)?);
    let target = [4, -1].map(|exponent| RationalFunction::power_of_t(it.field(), exponent));
    show!(out, "member", it.contains(member)?, it.coordinates(member)?, it.coordinates(&target)?);
    let Closest { vector, coordinates, distance, .. } = it.closest_vector(&target)?;
    show!(out, "closest", vector, coordinates, distance);
    Ok(())
}

fn isometries(out: &mut Transcript, it: &Lattice) -> Result<()> {
    let diagonal = Lattice::new(Matrix::identity(it.field(), 2), it.minima())?;
    let isometry = it.isometry_to(&diagonal)?.unwrap();
    show!(out, "isometry", isometry.source(), isometry.image(), isometry.apply(&it.rows().rows()[1])?);
    show!(
        out,
        "is_isometry_from",
        it.is_isometry_from(it.space()),
        diagonal.is_isometry_from(diagonal.space())
    );
    if it.field().order().is_some() {
        let order = it.isometry_group_order()?;
        let GroupOrder { q, exponent, cofactor, .. } = &order;
        show!(out, "order", q, exponent, cofactor, order.value()?);
    }
    let (linear, blocks) =
        (IsometryGroup::general_linear(it.field(), 2), IsometryGroup::orthonormal(it.field(), &[1, 1]));
    for group in [linear, blocks, it.space().isometry_group()] {
        let element = group.random_element(&mut Random::new(2));
        show!(
            out,
            "group",
            element,
            group.contains(it.rows())?,
            group.product(&element, &group.inverse(&element)?)?
        );
    }
    Ok(())
}

fn spaces(out: &mut Transcript, rows: &Matrix) -> Result<()> {
    let (space, plain) =
        (NormedSpace::new(rows.field(), rationals("3/2 -1/3")), NormedSpace::unweighted(rows.field(), 1));
    let (vector, r) = (&rows.rows()[0], rational("5/2"));
    show!(out, "space", space.field(), space.dimension(), space.norm(vector)?, space.orthonormal_basis()?);
    show!(out, "classes", space.length_classes(), space.signature(), space.volume());
    show!(out, "quotient", space.quotient_dimension(&r), space.reduction_map(&r, vector)?);
    show!(
        out,
        "derived",
        space.orthogonal_sum(&plain)?.weights(),
        space.twist(&r).weights(),
        space.rounded().weights()
    );
    let isometry = space.isometry_to(&space.twist(&rational("2")))?.unwrap();
    show!(out, "isometry", isometry.images(), isometry.matrix()?, space.isometry_to(&plain)?.is_none());

    let (norm, weighted) = (Norm::new(rows.clone(), rationals("1/2 2/3"))?, Norm::from(&space));
    let identity = Matrix::identity(rows.field(), 2);
    show!(out, "norm", norm.of(vector)?, norm.rounded().of(vector)?, norm.coordinates(&identity)?.minima());
    show!(out, "bases", norm.reduce(&identity, Form::Popov)?, norm.orthonormal_basis()?);
    show!(out, "compare", weighted.isometry_to(&norm)?, norm.is_equivalent(&weighted)?);
    Ok(())
}

fn popov_faults(out: &mut Transcript) -> Result<()> {
    let faults: [(&[&[&[i64]]], _); 3] = [
        (&[&[&[1], &[1]], &[&[], &[1]]], PopovCondition::DistinctPivots),
        (&[&[&[2]]], PopovCondition::MonicPivot),
        (&[&[&[1], &[]], &[&[1], &[0, 1]]], PopovCondition::HighestInColumn),
    ];
    for (rows, broken) in faults {
        let lattice = Lattice::unweighted(Matrix::from_integers(&Field::rationals(), rows)?);
        let PopovFault { condition, row, column, pivot_row, .. } = lattice.popov_fault().unwrap();
        assert_eq!(condition, broken);
        show!(out, "popov_fault", condition, row, column, pivot_row);
    }
    Ok(())
}
