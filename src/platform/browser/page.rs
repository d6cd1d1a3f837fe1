//! What `web/site/page.js` exports. Each is described where it is defined.

use js_sys::Promise;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    #[wasm_bindgen(js_name = nextTurn)]
    pub fn next_turn(name: &str) -> Promise;

    #[wasm_bindgen(js_name = givenFile)]
    pub fn given_file(name: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(js_name = givenLength)]
    pub fn given_length(name: &str) -> Option<f64>;
    #[wasm_bindgen(js_name = chooseFiles)]
    pub fn choose_files(several: bool) -> Promise;
    #[wasm_bindgen(js_name = takeFiles)]
    pub fn take_files(files: &JsValue, most_bytes: usize) -> Promise;
    pub fn download(name: &str, bytes: &[u8]);

    pub fn stored(key: &str) -> Option<String>;
    #[wasm_bindgen(js_name = storedAt)]
    pub fn stored_at(key: &str) -> Option<f64>;
    #[wasm_bindgen(js_name = storedKeys)]
    pub fn stored_keys() -> Vec<String>;
    #[wasm_bindgen(catch)]
    pub fn store(key: &str, text: &str) -> Result<(), JsValue>;
    pub fn unstore(key: &str);
    #[wasm_bindgen(js_name = newFolderName)]
    pub fn new_folder_name() -> String;
    #[wasm_bindgen(js_name = isClaimed)]
    pub fn is_claimed(folder_name: &str) -> bool;
    #[wasm_bindgen(js_name = keepForReload)]
    pub fn keep_for_reload(scenario: &str) -> bool;
    #[wasm_bindgen(js_name = leaveLink)]
    pub fn leave_link();

    /// An export under way.
    pub type Exporting;
    #[wasm_bindgen(constructor)]
    pub fn new(order: &str, is_for_clipboard: bool) -> Exporting;
    #[wasm_bindgen(method)]
    pub fn news(this: &Exporting) -> Promise;
    #[wasm_bindgen(method)]
    pub fn stop(this: &Exporting);
    #[wasm_bindgen(js_name = tellProgress)]
    pub fn tell_progress(share: f32);

    pub fn address() -> String;
    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    #[wasm_bindgen(js_name = setFullscreen)]
    pub fn set_fullscreen(wanted: bool);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str) -> Promise;
    #[wasm_bindgen(js_name = clipboardText)]
    pub fn clipboard_text() -> Promise;
    pub fn crashed(message: &str);
}

/// The words of an error that JavaScript threw.
pub fn message(error: &JsValue) -> String {
    let message = error.dyn_ref::<js_sys::Error>().map(js_sys::Error::message);
    message.map_or_else(|| format!("{error:?}"), String::from)
}
