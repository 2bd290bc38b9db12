package org.pilotfree.simulation.run;

/**
 * What is known of a point before any frame is run.
 *
 * @param ebn0 in dB
 * @param comparedBits the bits of a frame that the bit error rate counts
 * @param pilots the pilots in each block
 * @param batchFrames the frames between two checks of whether to stop
 * @param gainBound the Cramér-Rao bound on a gain's MSE, as a mean over the blocks, or 0 under
 *     Doppler
 * @param offsetBound that on the offset's, or 0 unless there is an offset on a steady, flat channel
 * @param responseBound that on the whole response's, or 0 unless the channel varies by a known
 *     covariance
 * @param timingBound that on the timing's, in symbol periods squared, or 0 unless bursts are
 *     searched for on one path
 * @param echoes whether bursts come on several paths, and so have no one gain or start to measure
 */
public record PointParameters(
    double ebn0,
    double noisePower,
    int comparedBits,
    int pilots,
    int batchFrames,
    double gainBound,
    double offsetBound,
    double responseBound,
    double timingBound,
    boolean echoes) {}
