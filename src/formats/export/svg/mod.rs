//! A drawing: the routes on a map, where places have coordinates, above a timeline.

mod map;
mod timeline;

use super::itinerary::{Itinerary, Journey};

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 40.0;

/// Told apart also by the colour-blind.
pub(crate) const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#555555"];

/// Elements from the top down.
#[derive(Default)]
struct Canvas {
    elements: String,
    height: f64,
}

pub(super) fn write(itinerary: &Itinerary) -> String {
    let mut canvas = Canvas::default();
    map::draw(&mut canvas, itinerary);
    timeline::draw(&mut canvas, &itinerary.journeys);
    let Canvas { elements, height } = canvas;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height:.0}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{elements}</svg>\n"
    )
}

impl Canvas {
    /// `title` shows when the pointer rests on the shape.
    fn shape(&mut self, name: &str, attributes: std::fmt::Arguments, title: &str) {
        self.elements +=
            &format!("<{name} {attributes}><title>{}</title></{name}>\n", escaped(title));
    }

    fn label(&mut self, [x, y]: [f64; 2], anchor: &str, text: &str) {
        const LONGEST: usize = 18;
        let shown = match text.char_indices().nth(LONGEST) {
            Some((end, _)) => escaped(&text[..end]) + "…",
            None => escaped(text),
        };
        self.elements +=
            &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{shown}</text>\n");
    }
}

fn colour(journey: &Journey) -> &'static str {
    COLOURS[(journey.number - 1) % COLOURS.len()]
}

/// Keeps an id from being read as markup. XML has no way at all to write some characters.
pub(crate) fn escaped(text: &str) -> String {
    let is_illegal =
        |character: char| character.is_control() || "\u{FFFE}\u{FFFF}".contains(character);
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(is_illegal, "\u{FFFD}")
}
