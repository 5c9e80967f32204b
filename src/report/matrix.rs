//! A matrix: a small one as digits, and any other as a picture with one pixel to an entry, which the style sheet enlarges.

use super::LightWord;
use super::layout::section;
use gleason_core::MatrixReport;
use gleason_core::lecture::{Block, BlockKind};
use std::rc::Rc;
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};
use yew::prelude::*;

/// The digits of a longer matrix would be too small on a phone.
const LONGEST_IN_DIGITS: usize = 32;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub matrix: Rc<MatrixReport>,
    /// The minimum distance, if it is proved.
    pub d: Option<usize>,
}

#[component]
pub fn Matrix(Props { matrix, d }: &Props) -> Html {
    let rows = use_memo(matrix.clone(), |matrix| matrix.rows.clone());
    let (n, k) = (matrix.code.n, matrix.code.k);
    let body = html! {
        if k == 0 {
            <p>{ "The zero code’s generator matrix has no rows." }</p>
        } else {
            <figure>
                <Picture {rows} label={format!("The {k} by {n} generator matrix")} />
                <figcaption>
                    { format!("The {k} × {n} generator matrix{}. ", picture_legend(n)) }
                    { "The codewords are the sums of its rows, modulo 2." }
                </figcaption>
            </figure>
            <LightWord spec={matrix.code.spec.clone()} d={*d} />
        }
    };
    section("matrix", "Generator matrix", body)
}

/// What a caption must add for a matrix with `n` columns.
pub fn picture_legend(n: usize) -> &'static str {
    if n > LONGEST_IN_DIGITS { ", with a filled square for each 1" } else { "" }
}

#[derive(PartialEq, Properties)]
pub struct PictureProps {
    /// Strings of 0 and 1.
    pub rows: Rc<Vec<String>>,
    pub label: String,
    /// Parts to outline.
    #[prop_or_default]
    pub blocks: Vec<Block>,
}

#[component]
pub fn Picture(PictureProps { rows, label, blocks }: &PictureProps) -> Html {
    let canvas = use_node_ref();
    let (n, k) = (rows.first().map_or(0, String::len), rows.len());
    use_effect_with((canvas.clone(), rows.clone()), move |(canvas, rows)| {
        // Where the browser forbids a canvas, its label still says what it would show.
        canvas.cast().and_then(|canvas| paint(&canvas, rows, n));
    });
    let outline = |Block { kind, rows, columns, .. }: &Block| {
        let d = format!("M{} {}H{}V{}H{}z", columns.start, rows.start, columns.end, rows.end, columns.start);
        html! { <path class={classes!((*kind == BlockKind::Circulant).then_some("circulant"))} {d} /> }
    };
    if n <= LONGEST_IN_DIGITS {
        let places: Vec<String> = (0..n).map(|j| format!("{j}.5")).collect();
        let digit = |digit: char| html! { <tspan class={(digit == '0').then_some("zero")}>{ digit }</tspan> };
        let row = |(i, row): (usize, &String)| {
            html! { <text x={places.join(" ")} y={format!("{i}.78")}>{ for row.chars().map(digit) }</text> }
        };
        // Its own size is that of the digits in the text.
        return html! {
            <svg class="picture in-digits" width={format!("{}em", n as f64 * 1.15)} viewBox={format!("0 0 {n} {k}")} role="img" aria-label={label.clone()}>
                { for blocks.iter().map(outline) }
                { for rows.iter().enumerate().map(row) }
            </svg>
        };
    }
    html! {
        <div class={classes!("picture", (n > 400).then_some("dense"))}>
            <canvas ref={canvas} width={n.to_string()} height={k.to_string()} role="img" aria-label={label.clone()} />
            if !blocks.is_empty() {
                <svg viewBox={format!("0 0 {n} {k}")} aria-hidden="true">{ for blocks.iter().map(outline) }</svg>
            }
        </div>
    }
}

/// Ones are opaque black and zeros transparent, so that the dark theme can invert the picture.
fn paint(canvas: &HtmlCanvasElement, rows: &[String], n: usize) -> Option<()> {
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let mut pixels = vec![0; 4 * n * rows.len()];
    for (pixel, entry) in pixels.chunks_mut(4).zip(rows.iter().flat_map(|row| row.bytes())) {
        pixel[3] = if entry == b'1' { u8::MAX } else { 0 };
    }
    let image = ImageData::new_with_u8_clamped_array(Clamped(&pixels), n as u32).ok()?;
    context.put_image_data(&image, 0.0, 0.0).ok()
}
