//! The nodes that are worth another look, because an edge of theirs has changed.

use std::collections::VecDeque;

pub struct Queue {
    nodes: VecDeque<usize>,
    is_waiting: Vec<bool>,
}

impl Queue {
    pub fn new(size: usize) -> Self {
        Self { nodes: VecDeque::new(), is_waiting: vec![false; size] }
    }

    #[inline]
    pub fn push(&mut self, node: usize) {
        if !std::mem::replace(&mut self.is_waiting[node], true) {
            self.nodes.push_back(node);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        self.nodes.pop_front().inspect(|&node| self.is_waiting[node] = false)
    }
}
