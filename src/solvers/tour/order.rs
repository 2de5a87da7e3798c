//! A closed tour as an array, and the one operation that every move comes down to.

/// The position of a node that is not in the order.
const ABSENT: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(crate) struct Order {
    nodes: Vec<u32>,
    positions: Vec<u32>,
}

/// An order with its cost.
#[derive(Clone, Debug)]
pub(super) struct Tour {
    pub order: Order,
    pub cost: i64,
}

/// A stretch of an order, which may wrap round its end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    /// The position at which it begins, read forwards.
    pub first: usize,
    pub len: usize,
    pub reversed: bool,
}

impl Order {
    /// An order of some or all of the nodes below `size`.
    pub fn new(nodes: impl IntoIterator<Item = usize>, size: usize) -> Self {
        let nodes: Vec<u32> = nodes.into_iter().map(|node| node as u32).collect();
        let mut positions = vec![ABSENT; size];
        for (position, &node) in nodes.iter().enumerate() {
            positions[node as usize] = position as u32;
        }
        Self { nodes, positions }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn at(&self, position: usize) -> usize {
        self.nodes[position] as usize
    }

    #[inline]
    pub fn position(&self, node: usize) -> usize {
        self.positions[node] as usize
    }

    #[inline]
    pub fn contains(&self, node: usize) -> bool {
        self.positions[node] != ABSENT
    }

    /// Brings a position that is less than one lap too far back into range.
    #[inline]
    pub fn wrap(&self, position: usize) -> usize {
        if position >= self.len() { position - self.len() } else { position }
    }

    #[inline]
    pub fn next(&self, node: usize) -> usize {
        self.at(self.wrap(self.position(node) + 1))
    }

    #[inline]
    pub fn previous(&self, node: usize) -> usize {
        self.at(self.wrap(self.position(node) + self.len() - 1))
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.nodes.iter().map(|&node| node as usize)
    }

    /// One lap, beginning at `node`.
    pub fn lap_from(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let (before, rest) = self.nodes.split_at(self.position(node));
        rest.iter().chain(before).map(|&node| node as usize)
    }

    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.iter().zip(self.iter().skip(1).chain([self.at(0)]))
    }

    /// Becomes the tour that runs through these pieces, which cover the order, one after another.
    /// The longest piece stays where it is, so a local move is cheap however long the tour.
    pub fn rearrange(&mut self, pieces: &[Piece], journal: &mut Journal) {
        let Some(kept) = (0..pieces.len()).max_by_key(|&index| pieces[index].len) else {
            return;
        };
        let mut moved = std::mem::take(&mut journal.moved);
        moved.clear();
        for piece in pieces[kept + 1..].iter().chain(&pieces[..kept]) {
            let begins = moved.len();
            self.read(piece.first, piece.len, &mut moved);
            if piece.reversed {
                moved[begins..].reverse();
            }
        }
        if pieces[kept].reversed {
            moved.reverse();
        }
        let first = self.wrap(pieces[kept].first + pieces[kept].len);
        if journal.is_recording {
            journal.stretches.push((first, journal.overwritten.len()));
            self.read(first, moved.len(), &mut journal.overwritten);
        }
        self.write(first, &moved);
        journal.moved = moved;
    }

    /// Takes back everything since [`Journal::record`].
    pub fn undo(&mut self, journal: &mut Journal) {
        while let Some((first, begins)) = journal.stretches.pop() {
            self.write(first, &journal.overwritten[begins..]);
            journal.overwritten.truncate(begins);
        }
    }

    fn read(&self, first: usize, len: usize, into: &mut Vec<u32>) {
        let unwrapped = len.min(self.len() - first);
        into.extend_from_slice(&self.nodes[first..first + unwrapped]);
        into.extend_from_slice(&self.nodes[..len - unwrapped]);
    }

    fn write(&mut self, first: usize, nodes: &[u32]) {
        let (unwrapped, wrapped) = nodes.split_at(nodes.len().min(self.len() - first));
        for (first, nodes) in [(first, unwrapped), (0, wrapped)] {
            self.nodes[first..first + nodes.len()].copy_from_slice(nodes);
            for (position, &node) in (first as u32..).zip(nodes) {
                self.positions[node as usize] = position;
            }
        }
    }
}

/// Room for [`Order::rearrange`] to work in, and what it overwrote.
#[derive(Debug, Default)]
pub(crate) struct Journal {
    is_recording: bool,
    moved: Vec<u32>,
    overwritten: Vec<u32>,
    /// Each overwritten stretch: its position in the order, and in `overwritten`.
    stretches: Vec<(usize, usize)>,
}

impl Journal {
    /// Forgets the past, and says whether what follows may have to be undone.
    pub fn record(&mut self, is_recording: bool) {
        self.is_recording = is_recording;
        self.overwritten.clear();
        self.stretches.clear();
    }
}
