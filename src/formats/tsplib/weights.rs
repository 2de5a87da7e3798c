//! What each EDGE_WEIGHT_TYPE means.

use super::Kind;
use super::document::Document;
use super::matrix::{self, Layout};
use super::nodes::Nodes;
use crate::formats::distances::{Network, euclidean};
use crate::formats::options::Rounding;
use crate::formats::text::{Line, quoted};
use crate::formats::{FormatError, ReadOptions};
use crate::problem::Metric;

enum Weights {
    Explicit,
    /// One of our metrics, whose rounding is part of it.
    Metric(Metric),
    Straight(Rounding),
    Function {
        axes: usize,
        length: fn([f64; 3]) -> f64,
        rounding: Rounding,
    },
}

impl Weights {
    fn named(name: Line, kind: Kind) -> Result<Self, FormatError> {
        let nearest = |axes, length| Self::Function { axes, length, rounding: Rounding::Nearest };
        Ok(match name.text.to_ascii_uppercase().as_str() {
            "EXPLICIT" => Self::Explicit,
            "ATT" => Self::Metric(Metric::Att),
            "GEO" => Self::Metric(Metric::Geo),
            // The published values of instances with time windows are for lengths cut to tenths.
            "EUC_2D" if kind == Kind::Windows => Self::Straight(Rounding::Tenths),
            "EUC_2D" => Self::Straight(Rounding::Nearest),
            "CEIL_2D" => Self::Straight(Rounding::Up),
            "FLOOR_2D" => Self::Straight(Rounding::Down),
            "EXACT_2D" => Self::Straight(Rounding::None),
            "EUC_3D" => nearest(3, euclidean),
            "MAN_2D" => nearest(2, manhattan),
            "MAN_3D" => nearest(3, manhattan),
            "MAX_2D" => nearest(2, maximum),
            "MAX_3D" => nearest(3, maximum),
            "XRAY1" => nearest(3, |angles| turning_time(angles, [1.0, 1.0, 1.0])),
            "XRAY2" => nearest(3, |angles| turning_time(angles, [1.25, 1.5, 1.15])),
            _ => {
                return Err(name.error(format!(
                    "the weight type {} has no known formula; give the weights as EXPLICIT",
                    quoted(name.text)
                )));
            }
        })
    }
}

pub(super) fn network(
    document: &mut Document,
    nodes: &mut Nodes,
    kind: Kind,
    options: &ReadOptions,
) -> Result<Network, FormatError> {
    let name =
        document.word("EDGE_WEIGHT_TYPE").ok_or_else(|| document.lacks("EDGE_WEIGHT_TYPE"))?;
    let weights = Weights::named(name, kind)?;
    if matches!(weights, Weights::Explicit | Weights::Metric(_)) {
        options.refuse_unused(&format!("{} weights", name.text), &["agents", "objective"])?;
    }
    let layout = document.word("EDGE_WEIGHT_FORMAT");
    let (coordinates, drawing) =
        (document.section("NODE_COORD_SECTION"), document.section("DISPLAY_DATA_SECTION"));
    let mut points = |axes| match &coordinates {
        Some(section) => nodes.points(section, axes),
        None => Err(document.lacks("NODE_COORD_SECTION")),
    };
    let chosen = |rounding| options.rounding.unwrap_or(rounding);
    match weights {
        Weights::Metric(metric) => Ok(Network::with_metric(metric, &points(2)?)),
        Weights::Straight(rounding) => Network::straight(&points(2)?, chosen(rounding)),
        Weights::Function { axes, length, rounding } => {
            Network::tabulated(&points(axes)?, length, chosen(rounding))
        }
        Weights::Explicit => {
            let layout =
                Layout::named(layout.ok_or_else(|| document.lacks("EDGE_WEIGHT_FORMAT"))?)?;
            let section = document.section("EDGE_WEIGHT_SECTION");
            let section = section.ok_or_else(|| document.lacks("EDGE_WEIGHT_SECTION"))?;
            let table = matrix::read(&section, layout, nodes.count, kind == Kind::Ordering)?;
            let points = drawing.or(coordinates).map(|section| {
                let columns = section.rows.first().map_or(0, |row| row.words().count());
                nodes.points(&section, if columns == 4 { 3 } else { 2 })
            });
            Ok(Network::with_table(nodes.count, table, &points.transpose()?.unwrap_or_default()))
        }
    }
}

fn manhattan([x, y, z]: [f64; 3]) -> f64 {
    x + y + z
}

fn maximum([x, y, z]: [f64; 3]) -> f64 {
    x.max(y).max(z)
}

/// How long a diffractometer's three motors take, in hundredths. The first may turn either way.
fn turning_time([phi, chi, two_theta]: [f64; 3], speeds: [f64; 3]) -> f64 {
    let phi = phi.min((phi - 360.0).abs());
    100.0 * maximum([phi / speeds[0], chi / speeds[1], two_theta / speeds[2]])
}
