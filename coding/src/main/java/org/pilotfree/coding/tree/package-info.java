/**
 * Decoders of the successive-cancellation tree. Not exported: it may change in any release.
 *
 * <p>{@code Schedule} flattens the tree, {@code LaneListDecoder} runs it, and {@code VectorLanes}
 * or {@code ScalarLanes} does the arithmetic. {@code BatchScDecoder} runs SC on the same schedule
 * and lanes.
 *
 * <h2>Saturation</h2>
 *
 * <ul>
 *   <li>{@code ListDecoder} watches for saturation that could matter, and gives such a frame to the
 *       double-precision reference. It resolves error probabilities down to 10^−14.
 *   <li>{@code SoftDecoder} also uses the reference whenever the unvisited mass is too small to
 *       resolve, so it never saturates.
 *   <li>{@code BatchDecoder} has a lighter watch. It uses the reference for a doubtful frame with a
 *       saturated input, and for one whose best path lost far more than chance explains. Where
 *       strong LLRs contradict the code, as no modelled channel's do, it may still give too high an
 *       error probability.
 *   <li>The receivers and the turbo decoder stay in single precision, to bound their time. That is
 *       as though each bit could flip with probability 10^−18.
 * </ul>
 *
 * <h2>The self-check</h2>
 *
 * <p>A JIT compiler can get vector code wrong, so the tuned decoder checks itself. After each list
 * decoding it computes the best word's probability again, as the product of its bits'
 * probabilities, which needs no tree. If the two differ, and in one decoding of 128 anyway, it
 * follows that word down the tree in plain arithmetic. Frames that are decoded together take turns,
 * and batched SC checks one frame in 32 batches.
 *
 * <p>Vector code shifts only by literal counts, and Checkstyle holds it to that. JDK 17 tells a
 * shift by one count from a shift by a vector of counts by the shape of the compiler's graph
 * (JDK-8277239). Once a loop carries the count, it emits the second for the first, and every lane
 * but one goes unshifted.
 *
 * <h2>What limits the speed</h2>
 *
 * <p>The decoder keeps one path in each vector lane, and a fork is a permutation applied late. Runs
 * of frozen bits, and nodes in which no fork could change the list, are taken whole, with the same
 * masses as bit by bit. Batched SC keeps one frame in each lane. The shares below are from {@code
 * perf}.
 *
 * <ul>
 *   <li>At N = 128 and L = 8, forks take about a third of the time. Each waits on a division and on
 *       two reductions across lanes, and its branch cannot be predicted.
 *   <li>At N = 1024, the check and variable nodes take a third at L = 8, and 40% in SC. Exactness
 *       costs a division in each, where min-sum has none, and in SC they run at the divider's rate:
 *       3.6 ns for eight lanes.
 *   <li>Batched SC spends a quarter of its time before the tree, in turning LLRs into ratios and
 *       transposing frames into lanes.
 *   <li>L = 4 leaves half of eight lanes empty, so it is hardly faster than L = 8. {@code
 *       BatchDecoder} and the turbo decoder fill them with other frames.
 * </ul>
 *
 * <p>A processor with AVX-512 uses 256-bit vectors too: on an AMD EPYC, 512 bits were no faster,
 * and a JVM that used both widths was 4 to 10 times slower.
 */
@NullMarked
package org.pilotfree.coding.tree;

import org.jspecify.annotations.NullMarked;
