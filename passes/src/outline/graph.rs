//! Strongly connected components, for ordering declarations and finding their cycles.

use smallvec::SmallVec;

const UNSEEN: usize = 0;
const FINISHED: usize = usize::MAX;

/// The components of the graph on `0..count`, each after all those that it reaches, by Tarjan's algorithm.
pub(crate) fn components<I>(count: usize, successors: impl Fn(usize) -> I) -> Vec<SmallVec<[usize; 1]>>
where
    I: Iterator<Item = usize>,
{
    let mut components = Vec::with_capacity(count);
    // For a node on `open`: the lowest height, from 1, of a node on `open` that it is known to reach.
    let mut lowest = vec![UNSEEN; count];
    let (mut open, mut path) = (Vec::new(), Vec::new());
    for root in 0..count {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                lowest[node] = open.len();
                path.push((node, open.len(), successors(node)));
            }
            let Some((node, height, rest)) = path.last_mut() else { break };
            let (node, height) = (*node, *height);
            match rest.next() {
                Some(next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(next) => lowest[node] = lowest[node].min(lowest[next]),
                None => {
                    path.pop();
                    if lowest[node] == height {
                        components.push(open.drain(height - 1..).inspect(|&it| lowest[it] = FINISHED).collect());
                    } else if let Some(&(parent, ..)) = path.last() {
                        lowest[parent] = lowest[parent].min(lowest[node]);
                    }
                }
            }
        }
    }
    components
}

/// The nodes that lie on a cycle.
pub(crate) fn cycles<I: Iterator<Item = usize>>(count: usize, successors: impl Fn(usize) -> I) -> Vec<usize> {
    let is_cycle = |nodes: &SmallVec<[usize; 1]>| nodes.len() > 1 || successors(nodes[0]).any(|next| next == nodes[0]);
    components(count, &successors).into_iter().filter(is_cycle).flatten().collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_component_comes_after_those_that_it_reaches() {
        let edges: [&[usize]; 5] = [&[1], &[2, 3], &[1], &[], &[0, 4]];
        let components = super::components(edges.len(), |node| edges[node].iter().copied());
        assert_eq!(
            components.iter().map(|it| it.to_vec()).collect::<Vec<_>>(),
            [vec![3], vec![1, 2], vec![0], vec![4]]
        );
    }
}
