//! Room for the values of transforms. Fresh pages cost as much as the transforms on them, so a thread keeps a few
//! buffers, and large ones ask for huge pages.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;
use polylat_kernels::allocator;

const KEPT_BUFFERS: usize = 4;
const LARGEST_KEPT: usize = 16 << 20;
const SMALLEST: usize = 1 << 18;

thread_local! {
    /// By increasing size.
    static KEPT: RefCell<Vec<MmapMut>> = const { RefCell::new(Vec::new()) };
}

/// Cells with any contents, which start on a page.
pub(super) struct Buffer {
    /// `None` only while it is dropped.
    pages: Option<MmapMut>,
    bytes: usize,
}

impl Buffer {
    pub(super) fn new(cells: usize) -> Self {
        let bytes = cells * size_of::<u32>();
        let kept = KEPT.try_with(|kept| {
            let mut kept = kept.borrow_mut();
            let index = kept.iter().position(|pages| pages.len() >= bytes)?;
            Some(kept.remove(index))
        });
        Self { pages: Some(kept.ok().flatten().unwrap_or_else(|| fresh_pages(bytes))), bytes }
    }
}

fn fresh_pages(bytes: usize) -> MmapMut {
    let bytes = if bytes > LARGEST_KEPT { bytes } else { bytes.next_power_of_two().max(SMALLEST) };
    let pages = MmapMut::map_anon(bytes).unwrap_or_else(|_| allocator::exhausted(bytes));
    // This is only advice: a system without huge pages refuses it.
    #[cfg(target_os = "linux")]
    let _ = pages.advise(memmap2::Advice::HugePage);
    pages
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let Some(pages) = self.pages.take().filter(|pages| pages.len() <= LARGEST_KEPT) else { return };
        // A thread that is ending keeps nothing.
        let _ = KEPT.try_with(|kept| {
            let mut kept = kept.borrow_mut();
            let index = kept.partition_point(|other| other.len() < pages.len());
            kept.insert(index, pages);
            if kept.len() > KEPT_BUFFERS {
                kept.remove(0);
            }
        });
    }
}

impl Deref for Buffer {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        self.pages.as_ref().map_or(&[], |pages| bytemuck::cast_slice(&pages[..self.bytes]))
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u32] {
        self.pages.as_mut().map_or(&mut [], |pages| bytemuck::cast_slice_mut(&mut pages[..self.bytes]))
    }
}
