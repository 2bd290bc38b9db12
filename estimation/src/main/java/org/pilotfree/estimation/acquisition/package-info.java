/**
 * Proposes channels from the samples alone, with no code.
 *
 * <p>{@code FilterAcquisition} chooses the runs of the {@code GaussianSumFilter}, and {@code
 * FlatAcquisition} is the shortcut for flat fading. A new way to find channels is an {@code
 * Acquisition}.
 *
 * <h2>The filter</h2>
 *
 * <p>It starts where the signal is strong, or at the pilots, and always takes next the symbol that
 * those before predict best. Where an OFDM symbol with a phase of its own starts, it also branches
 * over that phase. For the LLRs each sample is left out of its own gain, and with that gain's
 * variance v a point x has the noise power |x|²·v + N0.
 *
 * <p>A symbol tells of the gain in proportion to |x|². So with QAM each survivor has a covariance
 * of its own, up to a rank of 48. An unknown N0 is fitted by running the filter, in the likeliest
 * cell of offsets, until its errors are as large as it expects.
 *
 * <p>The filter runs only as far as the frame needs:
 *
 * <ul>
 *   <li>Always: A few survivors, called scouts, in the broadest basis and each cell of offsets.
 *       That serves most frames.
 *   <li>Two list decodings leave doubt, or a missed channel could outweigh the word: Scouts in each
 *       other basis, and then all survivors in the likeliest three: up to 64 for QPSK and 16-QAM,
 *       and 256 for larger tables.
 *   <li>No word explains the frame: Up to 15 restarts, each from the strongest region that has not
 *       been tried. They end once 2 agree on the evidence, or 6 for QAM.
 * </ul>
 *
 * <p>Restarts matter because the filter can lose the channel in a fade, and each meets the fades
 * from another side. A restart also gives modes after a quarter and after half of the symbols. The
 * symbols not yet reached are then all but erased, which suits a low-rate code. Below an SNR of 5
 * dB such a code may decode from the strongest tap alone, so there {@code multipath} also gives
 * modes for each single tap.
 *
 * <p>A run that slips takes the slip for noise, so every other restart lowers a fitted N0
 * thirtyfold. Offsets that differ by one of the constellation's rotations, such as 1/8 cycle in
 * 8-PSK, tie until the code chooses; so restarts take them in turn.
 *
 * <p>A lost filter is not believed. Given N0, the word sent has a likelihood that is known to
 * within a few √n. If all runs fall five such deviations short, the later steps follow at once,
 * before any list. If none of them fits either, N0 was given too low or the channel is not the one
 * assumed, and the frame is received as though N0 were unknown. For PSK with an unknown N0, the
 * differences between the samples' sizes bound it for the same test.
 *
 * <h2>Flat fading</h2>
 *
 * <p>With one gain for each block, the evidence is fitted directly, block by block. QAM needs more:
 * a short block may be nearly all inner points, and then fits a smaller gain as well as the true
 * one. The filter finds those rival peaks, at once for a block of under 48 symbols, and otherwise
 * if no word explains the frame.
 *
 * <h2>A carrier offset</h2>
 *
 * <p>In flat fading, an offset is searched by FFT. For a constellation with M rotations, a sample's
 * log evidence is close to g0(|y|) + g(|y|)·cos M(∠y − φ). So one FFT of g·e^{jM∠y} gives the
 * evidence at every offset and phase. Only its highest peak is fitted exactly, or 16 peaks for QAM,
 * and the other offsets are weighed against that. Offsets are then split into cells, about an
 * eighth of a cycle over the block apart, and each cell's rotations are modes. A word's own offset
 * comes from another FFT and Newton's method.
 *
 * <h2>Antennas</h2>
 *
 * <p>In flat fading, a block's samples at R antennas are an R × n matrix Y. The leading eigenvector
 * of Y·Yᴴ, improved by one step of expectation maximisation, gives the gains up to one complex
 * factor. Combined along it, the samples are those of one antenna and have its modes. Words are
 * scored on all antennas. That direction misses the true gains by (R − 1)·N0/(n·|h|²) of their
 * power, so that share of the mass stays unvisited.
 *
 * <h2>Pilots</h2>
 *
 * <p>To {@code pilots-joint}, a pilot is a symbol whose value the evidence knows. The filter takes
 * the pilots first and grows outwards from them; a restart takes each block's pilots just before
 * its data. In flat fading each mode is weighed by the pilots, and their own estimate is one more
 * mode. Mass that is in no mode keeps the share that the modes keep, or that of pilots matched by
 * chance if that is more.
 *
 * <h2>The work of acquisition</h2>
 *
 * <p>Every loop has a fixed limit, so a frame of n symbols cannot take more than this, besides its
 * list decodings:
 *
 * <ul>
 *   <li>Flat fading: A limited number of passes over the samples, on vector instructions: O(n).
 *   <li>With an offset: An FFT of under 8n points for each block, and 1 or 16 such fits: O(n·log
 *       n).
 *   <li>At R antennas: Two such acquisitions, and O(n·R²) to combine.
 *   <li>The filter, with r ≤ 160 unknowns and S survivors: Up to two runs for each basis, 21 more,
 *       and 16 to fit N0; each is O(n·r·S·(R·S + r)). All that is done twice if a given N0 does not
 *       fit. A step gives at most 2,048 modes.
 *   <li>Outliers: One acquisition if the frame is clean. Otherwise up to 7, or 14 in flat fading.
 *   <li>Antennas with unknown noise: A quick acquisition for each antenna, and up to 13 for all
 *       together.
 * </ul>
 */
@NullMarked
package org.pilotfree.estimation.acquisition;

import org.jspecify.annotations.NullMarked;
