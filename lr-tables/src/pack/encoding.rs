//! The codes and bytes in which both layouts are written.

use super::fuse::{Fused, Move, NodeId};
use crate::limits::MAX_CODES;

/// Stands for "none", and in a sparse table for the state's default action.
pub(super) const DEFAULT: u16 = u16::MAX;

pub enum Layout {
    Dense { cells: Vec<u8> },
    Sparse { rows: Vec<u8>, templates: Vec<u8>, comb: Vec<u8> },
}

/// Where each range of codes begins.
#[derive(Clone, Copy)]
pub struct Codes {
    /// A state's code is its number times this.
    pub(super) stride: u16,
    pub eager: u16,
    pub reduce: u16,
    pub error: u16,
}

/// The states and reductions are too many for 16-bit codes.
#[derive(Debug)]
pub struct TooManyCodes;

impl Codes {
    pub(super) fn new(fused: &Fused, stride: usize) -> Result<Self, TooManyCodes> {
        let eager = fused.nodes.len() * stride;
        let (reduce, error) = (eager + fused.reductions.len(), eager + 2 * fused.reductions.len());
        if error + fused.forks.len() > MAX_CODES {
            return Err(TooManyCodes);
        }
        let [stride, eager, reduce, error] = [stride, eager, reduce, error].map(|n| n as u16);
        Ok(Self { stride, eager, reduce, error })
    }

    #[inline(always)]
    pub(super) fn of(self, step: Move) -> u16 {
        match step {
            Move::Enter(NodeId(node)) => node as u16 * self.stride,
            Move::Eager(number) => self.eager + number.0 as u16,
            Move::Reduce(number) => self.reduce + number.0 as u16,
            Move::Error => self.error,
            Move::Accept => self.error + 1,
            Move::Fork(number) => self.error + 2 + number.0 as u16,
        }
    }
}

/// Where a rule's gotos are.
#[derive(Clone, Copy)]
pub(super) struct Gotos {
    /// A column of a dense table, or a base in the comb.
    pub(super) place: u32,
    pub(super) default: u16,
}

/// The numbers as little-endian bytes.
pub(super) fn bytes(shorts: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0; shorts.len() * 2];
    let (out, mut i) = (bytes.as_mut_slice(), 0);
    while i < shorts.len() {
        (out[2 * i], out[2 * i + 1]) = (shorts[i] as u8, (shorts[i] >> 8) as u8);
        i += 1;
    }
    bytes
}
