//! An allocator that lets a program say why it ends when memory runs out. Rust itself would abort.

use std::alloc::{GlobalAlloc, Layout, System, handle_alloc_error};
use std::sync::OnceLock;

static LAST_WORDS: OnceLock<fn() -> !> = OnceLock::new();

/// Names the function that ends the process when memory runs out. It must neither allocate nor unwind.
pub fn on_exhaustion(last_words: fn() -> !) {
    LAST_WORDS.get_or_init(|| last_words);
}

/// Ends the process for want of so many bytes.
#[cold]
pub fn exhausted(bytes: usize) -> ! {
    match LAST_WORDS.get() {
        Some(last_words) => last_words(),
        None => handle_alloc_error(Layout::array::<u8>(bytes).unwrap_or(Layout::new::<u8>())),
    }
}

/// The system's allocator, which calls the function of [`on_exhaustion`] when it fails.
pub struct Allocator;

#[inline]
fn checked(memory: *mut u8, bytes: usize) -> *mut u8 {
    if memory.is_null() && LAST_WORDS.get().is_some() { exhausted(bytes) } else { memory }
}

// SAFETY: each method hands its arguments to the system's allocator, and returns its result or does not return.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is that of the system's allocator.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: likewise.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: likewise.
        checked(unsafe { System.realloc(memory, layout, bytes) }, bytes)
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: likewise.
        unsafe { System.dealloc(memory, layout) }
    }
}
