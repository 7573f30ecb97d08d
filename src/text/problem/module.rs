//! How the matrix of a problem defines its lattice.

use super::list;
use crate::control::{Limit, Limits, Result, count};
use crate::text::{Object, Source, Text, TextMatrix, read_rational};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Module {
    /// The combinations of the rows.
    Span,
    /// The polynomial vectors v with v * rows = 0.
    Kernel,
    /// Those with v * rows = 0 modulo a power of t, which is given for each column.
    Approximants(Vec<usize>),
}

impl Module {
    pub(super) fn read(
        object: Option<&Object>,
        rows: &TextMatrix,
        flag: Option<&Source>,
        is_kernel: bool,
        limits: &Limits,
    ) -> Result<Self> {
        let key = |name: &str| object.and_then(|object| object.get(name));
        let is_kernel = is_kernel || key("kernel").map(|json| json.boolean()).transpose()? == Some(true);
        let (origin, orders) = match (flag, key("order")) {
            (Some(flag), _) => (flag.text(), list(&flag.text())),
            (None, Some(json)) if json.is_array() => {
                (json.raw_text(), json.items("")?.map(|item| item.text("an order")).collect::<Result<_>>()?)
            }
            (None, Some(json)) => (json.raw_text(), vec![json.text("an order")?]),
            (None, None) => return Ok(if is_kernel { Self::Kernel } else { Self::Span }),
        };
        if is_kernel {
            return Err(origin.error("a kernel has no order"));
        }
        let orders: Vec<usize> = orders.iter().map(|text| order(text, limits)).collect::<Result<_>>()?;
        match (rows.column_count(), &orders[..]) {
            (None, _) => Ok(Self::Approximants(Vec::new())),
            (Some(columns), &[order]) => Ok(Self::Approximants(vec![order; columns])),
            (Some(columns), _) if orders.len() == columns => Ok(Self::Approximants(orders)),
            (Some(columns), _) => {
                let (given, needed) =
                    (count(orders.len(), "order", "orders"), count(columns, "column", "columns"));
                Err(origin.error(format!("{given} for {needed}: give one, or one for each")))
            }
        }
    }

    pub fn orders(&self) -> Option<&[usize]> {
        if let Self::Approximants(orders) = self { Some(orders) } else { None }
    }
}

fn order(text: &Text, limits: &Limits) -> Result<usize> {
    let order = read_rational(text, limits)?;
    if !order.is_int() || order < 0.into() {
        return Err(text.error("an order must be an integer that is not negative"));
    }
    let order = order.floor().try_into().unwrap_or(usize::MAX);
    limits.check(Limit::Degree, order as f64, "the order").map_err(|error| text.locate(error))?;
    Ok(order)
}
