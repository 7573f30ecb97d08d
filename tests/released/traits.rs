//! The traits of the released types, and the hidden functions. The compiler checks these, so nothing here runs.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Mul, Neg, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

/// Each type has these bounds, beside those that every released type has.
macro_rules! implement {
    ([$($bounds:tt)*] $($type:ty),+) => {
        const _: () = {
            const fn holds<T: Clone + Debug + Send + Sync + Unpin + 'static + $($bounds)*>() {}
            $(holds::<$type>();)+
        };
    };
}

const _: () = {
    use polylat::{
        ClosestVector, Curve, Divisor, Engine, Error, ErrorKind, Field, Form, Function, GroupOrder,
        Inspection, Isometry, Lattice, NormedSpace, Place, Rational, Reason, Residue, RiemannRochSpace,
        Verdict, Witness,
    };

    implement!([] Lattice, Isometry, NormedSpace, RiemannRochSpace);
    implement!([Eq] ClosestVector, Inspection, Residue, Verdict, Witness);
    implement!([Display] Curve);
    implement!([Display + Eq] Divisor, Function, GroupOrder);
    implement!([Display + Eq + Hash] Place);
    implement!([Display + Eq + Hash + FromStr<Err = Error>] Field);
    implement!([Display + Ord + Hash + FromStr<Err = Error> + Default + From<i64>] Rational);
    implement!([Copy + Eq + Hash] ErrorKind);
    implement!([Copy + Eq + Hash + Default] Engine, Form);
    implement!([Copy + Ord + Hash + Display] Reason);
    implement!([std::error::Error] Error);
    // The other types hold trait objects, and were released with neither of these.
    implement!([UnwindSafe + RefUnwindSafe] ClosestVector, Engine, Error, ErrorKind, Field, Form, GroupOrder);
    implement!([UnwindSafe + RefUnwindSafe] Inspection, Rational, Reason, Verdict, Witness);

    let _: fn(polylat::Result<(), u8>) -> Result<(), u8> = |result| result;
    let _: fn(&str, &[u8]) = polylat::fuzz;
    let _: fn(u64, usize, usize) -> Box<dyn Fn()> = |p, n, d| Box::new(polylat::random_product(p, n, d));
};

#[cfg(feature = "cli")]
const _: fn() -> std::process::ExitCode = polylat::run_command_line;

const _: () = {
    use polylat_oracle::{
        BallFault, BasisKind, BigInt, BigRational, BigUint, Claim, Closest, Divisor, DivisorClaim,
        DivisorRefutation, Element, Error, Field, Form, Function, FunctionField, GroupOrder, Ideal,
        IsometryGroup, Lattice, LatticeIsometry, Matrix, Norm, NormedSpace, Place, Pole, Polynomial,
        PopovCondition, PopovFault, Random, RationalFunction, Reduction, Refutation, Ring, Scalar, Side,
        SpaceIsometry, Step, TransformFault,
    };

    trait Unwinds: UnwindSafe + RefUnwindSafe {}
    impl<T: UnwindSafe + RefUnwindSafe> Unwinds for T {}

    implement!([Unwinds] Claim, Lattice, LatticeIsometry, Norm, Random, Reduction);
    implement!([Unwinds + Eq] BallFault, Closest, Divisor, DivisorRefutation, FunctionField, GroupOrder, Ideal);
    implement!([Unwinds + Eq] IsometryGroup, NormedSpace, Pole, Refutation, SpaceIsometry, Step, TransformFault);
    implement!([Unwinds + Eq + Default] DivisorClaim);
    implement!([Unwinds + Eq + Display] Function, Place);
    implement!([Unwinds + Eq + Display + Hash] Field, Matrix, Matrix<Element>, Matrix<Polynomial>);
    implement!([Unwinds + Eq + Copy] BasisKind, PopovCondition, PopovFault);
    implement!([Unwinds + Eq + Copy + Hash] Side);
    implement!([Unwinds + Eq + Copy + Hash + Default] Form);
    implement!([Unwinds + Eq + std::error::Error] Error);
    implement!([Unwinds + Hash + Ring] Polynomial);
    implement!([Unwinds + Hash + Scalar] Element, RationalFunction);

    const fn has_operators<T>()
    where
        T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>,
        for<'a> T: Add<&'a T, Output = T> + Sub<&'a T, Output = T> + Mul<&'a T, Output = T>,
        for<'a> &'a T: Add<T, Output = T> + Sub<T, Output = T> + Mul<T, Output = T> + Neg<Output = T>,
        for<'a, 'b> &'a T: Add<&'b T, Output = T> + Sub<&'b T, Output = T> + Mul<&'b T, Output = T>,
    {
    }
    has_operators::<Element>();
    has_operators::<Polynomial>();
    has_operators::<RationalFunction>();

    // A user may make these numbers with the same crates.
    let _: fn(num_bigint::BigInt, num_bigint::BigUint) -> (BigInt, BigUint) = |a, b| (a, b);
    let _: fn(num_rational::BigRational) -> BigRational = |q| q;
};
