//! Recursion whose depth the user chooses.

/// The bytes of stack that a step of a recursion may count on.
const ROOM: usize = 256 << 10;
/// The bytes in a new stretch of stack.
const STRETCH: usize = 4 << 20;

/// Runs a step of a recursion, on a new stretch of stack if this one is nearly full.
#[inline]
pub(crate) fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(ROOM, STRETCH, step)
}

/// The address at which one stretch of stack is nearly full. A recursion that carries it along
/// pays one comparison for each step. It means nothing on another stretch, or another thread.
#[derive(Clone, Copy)]
pub(crate) struct Floor(usize);

impl Floor {
    /// That of the stretch in use. One of unknown size counts as full.
    #[inline]
    pub fn here() -> Floor {
        Floor::measured().unwrap_or(Floor(usize::MAX))
    }

    #[inline]
    fn measured() -> Option<Floor> {
        Some(Floor(top().saturating_sub(stacker::remaining_stack()?) + ROOM))
    }

    #[inline(always)]
    pub fn is_reached(self) -> bool {
        top() < self.0
    }

    /// Runs a step on a new stretch, and gives it the floor of that.
    pub fn on_new_stretch<T>(step: impl FnOnce(Floor) -> T) -> T {
        stacker::grow(STRETCH, || step(Floor::measured().unwrap_or(Floor(0))))
    }
}

/// An address in the current frame. The stack grows downwards.
#[inline(always)]
fn top() -> usize {
    let local = std::mem::MaybeUninit::<u8>::uninit();
    (&raw const local).addr()
}
