//! The page's end of a worker.

use super::service::Service;
use js_sys::Promise;
use std::marker::PhantomData;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

// From static/scripts/helper.js, which start.js puts in the global scope.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = ResilienceHelper)]
    type Helper;
    #[wasm_bindgen(constructor, js_class = "ResilienceHelper")]
    fn new(program: &str) -> Helper;
    #[wasm_bindgen(method, js_class = "ResilienceHelper")]
    fn ask(this: &Helper, request: &JsValue) -> Promise;
    #[wasm_bindgen(method, js_class = "ResilienceHelper")]
    fn stop(this: &Helper);
}

const STOPPED: &str = "The background calculation stopped unexpectedly. Nothing you entered is \
                       lost. Try again, or reload the page if you are online.";

/// A running worker. Dropping it stops the worker, whatever it is doing.
pub(crate) struct WorkerHandle<S> {
    worker: Helper,
    service: PhantomData<S>,
}

impl<S: Service> WorkerHandle<S> {
    pub fn start() -> Self {
        Self {
            worker: Helper::new(S::PROGRAM),
            service: PhantomData,
        }
    }

    /// Sends the request at once. Replies come in the order asked. A failure is words for the user.
    pub fn ask(
        &self,
        request: &S::Request,
    ) -> impl Future<Output = Result<S::Reply, &'static str>> + use<S> {
        let sent = serde_wasm_bindgen::to_value(request).map(|request| self.worker.ask(&request));
        async move {
            let promise = sent.map_err(|_| STOPPED)?;
            let reply = JsFuture::from(promise).await.map_err(|_| STOPPED)?;
            serde_wasm_bindgen::from_value(reply).map_err(|_| STOPPED)
        }
    }
}

impl<S> Drop for WorkerHandle<S> {
    fn drop(&mut self) {
        self.worker.stop();
    }
}

/// Starts a worker for this one request, and then stops it, which gives its memory back.
pub(crate) async fn ask_once<S: Service>(request: S::Request) -> Result<S::Reply, &'static str> {
    let worker = WorkerHandle::<S>::start();
    worker.ask(&request).await
}
