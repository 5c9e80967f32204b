//! Files that the user brings and takes away.

use gleason_core::Spec;
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, File, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement, Url,
};

/// A file's first bytes, or none if it cannot be read.
pub async fn start(file: &File) -> Vec<u8> {
    let Ok(start) = file.slice_with_i32_and_i32(0, 1 << 16) else { return Vec::new() };
    JsFuture::from(start.array_buffer()).await.map_or(Vec::new(), |buffer| Uint8Array::new(&buffer).to_vec())
}

/// A name such as `eqr-23-weights.csv`, which every file system takes.
pub fn name(spec: &Spec, ending: &str) -> String {
    let label: String = spec.label().chars().take(60).collect();
    let words: Vec<&str> = label.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!("{}-{ending}", words.join("-"))
}

/// Saves a string or a `Blob`.
pub fn download(name: &str, media_type: &str, text: &JsValue) -> Result<(), JsValue> {
    save(name, &blob(media_type, text)?)
}

/// Saves a drawing as a PNG image of twice its size.
pub async fn download_png(name: &str, svg: &str) -> Result<(), JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&url(&blob("image/svg+xml", &svg.into())?)?);
    JsFuture::from(image.decode()).await?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(2 * image.natural_width());
    canvas.set_height(2 * image.natural_height());
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or("no canvas")?.unchecked_into();
    let (width, height) = (canvas.width().into(), canvas.height().into());
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let png = js_sys::Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            reject.call1(&JsValue::NULL, &error).ok();
        }
    });
    save(name, &JsFuture::from(png).await?.dyn_into()?)
}

fn blob(media_type: &str, text: &JsValue) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&Array::of1(text), &options)
}

/// An address for a blob, which lasts long enough for any download to begin.
fn url(blob: &Blob) -> Result<String, JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let spent = url.clone();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&spent))).forget();
    Ok(url)
}

fn save(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url(blob)?);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}
