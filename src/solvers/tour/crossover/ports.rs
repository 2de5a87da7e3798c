//! The node at each position of a tour has two ports: side 0 looks back and side 1 onwards.
//! An edge joins two ports, so half a port's number is its position.

#[inline]
pub(super) fn port(position: usize, side: usize) -> usize {
    2 * position + side
}

/// The port to which this one is joined in the unchanged tour of `size` nodes.
#[inline]
pub(super) fn facing(port: usize, size: usize) -> usize {
    match port {
        0 => 2 * size - 1,
        _ if port == 2 * size - 1 => 0,
        _ => ((port - 1) ^ 1) + 1,
    }
}
