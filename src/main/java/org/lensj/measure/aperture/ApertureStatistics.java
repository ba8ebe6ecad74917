package org.lensj.measure.aperture;

/**
 * What an aperture holds. The values are NaN where there was no shear to sum.
 *
 * @param deltaKappa mean κ inside the inner curve, minus that inside the outer
 * @param zeta mean κ inside the inner curve, minus that between the curves
 * @param zetaCross zeta of the cross shear, which lensing leaves at zero
 * @param coverage the share of the area whose shear is needed that has data
 * @param kernelCoverage the same, with each place counted by how much it matters
 * @param count the galaxies or pixels that were used
 */
public record ApertureStatistics(
    double deltaKappa,
    double deltaKappaError,
    double zeta,
    double zetaError,
    double zetaCross,
    double zetaCrossError,
    double coverage,
    double kernelCoverage,
    int count) {}
