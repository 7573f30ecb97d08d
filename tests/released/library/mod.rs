//! A client of all that the crate `polylat` released.

mod claims;
mod curves;
mod errors;
mod lattices;

use polylat::{Curve, Divisor, Engine, Error, ErrorKind, Field, Form, Function, GroupOrder};
use polylat::{Lattice, Place, Rational, Reason};

use crate::transcript::{Show, show_as};

show_as!("{}": Curve, Divisor, Field, Function, GroupOrder, Place, Rational);
show_as!("{:?}": Engine, ErrorKind, Form, Reason);

impl Show for Lattice {
    fn show(&self) -> String {
        format!("{:?} weighted {:?}", self.rows(), self.weights())
    }
}

impl Show for Error {
    fn show(&self) -> String {
        let place = (self.position(), self.path());
        format!(
            "{:?}, {:?}, help {:?}, at {}, as {self}",
            self.kind(),
            self.message(),
            self.help(),
            place.show()
        )
    }
}
