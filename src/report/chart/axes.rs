//! The chart's frame: a grid, and labels along two axes.

use gleason_core::export::Scale;
use yew::prelude::*;

/// A label, with its position in the axis's own values.
pub type Tick = (f64, Html);

pub struct Frame {
    pub x: Scale,
    pub y: Scale,
    /// The height of the horizontal axis.
    pub floor: f64,
    /// The size of the labels.
    pub em: f64,
}

fn px(value: f64) -> String {
    format!("{value:.1}")
}

/// A power of ten.
pub fn decade(power: i64) -> Html {
    html! {
        <>
            { if power == 0 { "1" } else { "10" } }
            if power != 0 && power != 1 { <tspan class="exponent" dy="-0.5em">{ power.to_string().replace('-', "−") }</tspan> }
        </>
    }
}

impl Frame {
    /// The axes, each given as its ticks and its title.
    pub fn axes(&self, across: (Vec<Tick>, Html), up: (Vec<Tick>, Html)) -> Html {
        let &Self { x, y, floor, em } = self;
        let (left, right) = x.pixels;
        let level = |(value, label): Tick| {
            let height = y.at(value);
            html! {
                <>
                    <path class="grid" d={format!("M{left:.1} {height:.1}H{right:.1}")} />
                    <text x={px(left - 0.4 * em)} y={px(height + 0.3 * em)} text-anchor="end">{ label }</text>
                </>
            }
        };
        let notch = |(value, label): Tick| {
            let across = x.at(value);
            html! {
                <>
                    <path class="axis" d={format!("M{across:.1} {floor:.1}v4")} />
                    <text x={px(across)} y={px(floor + 1.4 * em)} text-anchor="middle">{ label }</text>
                </>
            }
        };
        html! {
            <g>
                { for up.0.into_iter().map(level) }
                { for across.0.into_iter().map(notch) }
                <path class="axis" d={format!("M{left:.1} {floor:.1}H{right:.1}")} />
                <text x={px((left + right) / 2.0)} y={px(floor + 2.7 * em)} text-anchor="middle">{ across.1 }</text>
                <text x={px(0.5 * em)} y={px(1.1 * em)}>{ up.1 }</text>
            </g>
        }
    }

    /// A line through points that are given in the axes' values, and kept within the frame.
    pub fn curve(&self, class: &'static str, points: impl Iterator<Item = (f64, f64)>) -> Html {
        let (low, high) = self.y.values;
        let inside = points.filter(|(_, y)| (low..=high).contains(y));
        let points: Vec<String> = inside.map(|(x, y)| format!("{:.1},{:.1}", self.x.at(x), self.y.at(y))).collect();
        html! { <polyline class={classes!("curve", class)} points={points.join(" ")} /> }
    }
}
