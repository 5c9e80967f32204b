//! Full screen, and the keys of a keyboard or a clicker.

use crate::browser::focus;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

/// A screen that is narrower or lower than this is a phone's.
const SMALL_PIXELS: i32 = 600;

#[derive(Clone, Copy)]
pub enum Move {
    /// Reveals the result, or goes to the next step.
    Forward,
    Back,
    Leave,
}

/// Where the browser refuses, the presentation fills the window instead.
pub fn enter_full_screen() {
    document_element().request_fullscreen().ok();
}

/// Follows the keys while presenting. `place` is the slide, and whether its result is held back.
#[hook]
pub fn use_clicker(is_presenting: bool, place: ((usize, usize), bool), on_move: Callback<Move>) {
    let latest = use_mut_ref(Callback::noop);
    *latest.borrow_mut() = on_move;
    use_effect_with(is_presenting, move |&is_presenting| {
        let listeners = is_presenting.then(|| {
            let emit = move |motion| {
                let on_move = latest.borrow().clone();
                on_move.emit(motion);
            };
            let leave = emit.clone();
            let active = EventListenerOptions::enable_prevent_default();
            [
                EventListener::new_with_options(&window(), "keydown", active, move |event| {
                    if let Some(motion) = motion(event.unchecked_ref()) {
                        event.prevent_default();
                        emit(motion);
                    }
                }),
                // What was clicked or chosen would otherwise keep the keys, and Space would press it again.
                EventListener::new(&window(), "click", |event| {
                    if event.unchecked_ref::<MouseEvent>().detail() > 0
                        && !is_on(event, "select, option, input[type=text]")
                    {
                        focus_slide();
                    }
                }),
                // In full screen, the browser keeps Escape to itself.
                EventListener::new(&document(), "fullscreenchange", move |_| {
                    if document().fullscreen_element().is_none() {
                        leave(Move::Leave);
                    }
                }),
            ]
        });
        move || {
            if listeners.is_some() && document().fullscreen_element().is_some() {
                document().exit_fullscreen();
            }
        }
    });
    use_effect_with((is_presenting, place.0), |&(is_presenting, _)| {
        if is_presenting {
            focus_slide();
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    use_effect_with(place.1, move |&is_hidden| {
        if let Ok(Some(result)) = document().query_selector(".presenting .result")
            && !is_hidden
            && result.get_bounding_client_rect().top() > f64::from(document_element().client_height()) / 2.0
        {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Start);
            result.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
}

/// On a small screen the form would fill the first view, so a link to a step opens on that step.
#[hook]
pub fn use_step_in_view(step: Option<usize>) -> NodeRef {
    let node = use_node_ref();
    let lecture = node.clone();
    use_effect_with(step, move |step| {
        if let Some(lecture) = lecture.cast::<Element>().filter(|_| step.is_some()) {
            let (top, page) = (lecture.get_bounding_client_rect().top(), document_element());
            let is_small = page.client_width().min(page.client_height()) < SMALL_PIXELS;
            if top < 0.0 || is_small && top > f64::from(page.client_height()) / 4.0 {
                lecture.scroll_into_view();
            }
        }
    });
    node
}

fn focus_slide() {
    focus(".presenting .slide");
}

fn is_on(event: &Event, selector: &str) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| target.matches(selector) == Ok(true))
}

fn motion(event: &KeyboardEvent) -> Option<Move> {
    if event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key() {
        return None;
    }
    // A clicker has only the page keys, so they first scroll through a step that is taller than the screen.
    let page = document_element();
    let is_held_back = document().query_selector(".concealing").is_ok_and(|found| found.is_some());
    let has_more = !is_held_back && page.scroll_top() + page.client_height() + 8 < page.scroll_height();
    match event.key().as_str() {
        "Escape" => Some(Move::Leave),
        // A list keeps only the keys that a clicker lacks, and a field those that edit its text.
        "ArrowRight" | "ArrowLeft" | " " if is_on(event, "input:not([type=checkbox])") => None,
        "ArrowRight" => Some(Move::Forward),
        "ArrowLeft" => Some(Move::Back),
        " " if is_on(event, "button, summary, input") => None,
        "PageDown" | " " if !has_more => Some(Move::Forward),
        "PageUp" if page.scroll_top() == 0 => Some(Move::Back),
        "PageDown" | "PageUp" => {
            focus_slide();
            None
        }
        _ => None,
    }
}
