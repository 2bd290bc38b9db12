package org.pilotfree.simulation.names;

import org.pilotfree.channel.Fading;

/**
 * One path that a burst's waveform takes.
 *
 * @param delay in symbols after the first path
 * @param amplitude what the fading's gains are multiplied by
 */
public record Ray(double delay, double amplitude, Fading fading) {}
