/**
 * Finds where in a filtered stream a burst may be, and models that zone for the search.
 *
 * <p>{@code BurstScanner} steps a {@code FormatScanner} for each format along its {@code Band},
 * which marks zones of starts. {@code ZoneSearch} models each as one ray ({@code ZoneInference})
 * and then with echoes ({@code EchoInference}). {@code Subtraction} takes bursts out for all
 * formats, and {@code Ration} bounds the work.
 *
 * <h2>The steps</h2>
 *
 * <ol>
 *   <li>Front end. The signal is shifted to 0 Hz, resampled to 4 samples a symbol and
 *       matched-filtered. Before the filter, up to four carriers are tracked and subtracted, and
 *       impulses are set to zero: runs of three samples with six times the median power on both
 *       sides, or three times where impulses are frequent. For QAM those limits are four times as
 *       high. A NaN or an infinity counts as 0.
 *   <li>Gate. The noise floor is the mean power between bursts, over up to 16 burst lengths, and
 *       follows a step within three. Only a window that stands above the floor, or above what lies
 *       beside it, goes further. So silence costs just the filter. With an offset over 0.1, a
 *       spectrogram is the gate, and the front end is tuned to each of its peaks in turn. Each
 *       frequency then has its own floor, which rises only under a signal that lasts 16 burst
 *       lengths.
 *   <li>Starts. With no burst, the stream is taken for Gaussian noise whose level steps now and
 *       then. A forward-backward pass over those levels gives each start its odds, to within a few
 *       symbols. A burst and a step each have the prior e^−17 in a symbol period. A burst is e^5
 *       times likelier at either end of the stream. One whose power changes is found by its two
 *       edges.
 *   <li>Acquisition. A burst is first taken for one steady ray. A cell is a start, in quarter
 *       symbols, an offset, in sixths of a cycle over the burst, and one of 16 phases; high rates
 *       get a finer grid. Sliding sums of the evidence weigh every cell with no decoding. Antennas
 *       are first combined by their leading eigenvector.
 *   <li>Search. The cells are the modes of a frame's search. The heaviest share list decodings, and
 *       one that stays in doubt gets its own. The search stops when what is left could not matter,
 *       or at its budget.
 *   <li>Fit. Each word found fixes its own timing, and is weighed there as a frame. "No burst" is
 *       the background, or someone else's signal of a burst's length: Gaussian, with odds of 0.1,
 *       or random symbols. Their odds start at 0.003, and follow the share of the last 64 or so
 *       burst-like signals that no word explained.
 *   <li>Equaliser. If the error probability is still over 0.001, and the burst is strong or echoes
 *       are expected, the same search runs on the model of the package equaliser.
 *   <li>Subtraction. An accepted burst's waveform is fitted and subtracted, and all that it
 *       overlapped is searched again. Bursts that overlap are fitted again without each other. A
 *       rejected word in low noise is subtracted on trial, since it may have failed only for a
 *       burst on top of it.
 * </ol>
 *
 * <h2>The ration</h2>
 *
 * <p>Each symbol period earns the work of 130 code bits through one path of a list. A receiver that
 * is told of echoes or Doppler earns twice that, and an offset F over 0.1 multiplies it by 2 + F.
 * An accepted burst earns back its cost and more, and up to eight of the dearest searches can be
 * saved. When work is scarce it goes to signals that show a burst's two edges and our
 * constellation.
 */
@NullMarked
package org.pilotfree.estimation.detection;

import org.jspecify.annotations.NullMarked;
