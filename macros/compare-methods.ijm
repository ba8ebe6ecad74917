// Maps a simulated lens by several methods, with no noise, and scores each against the truth.
//   ./lensj macro macros/compare-methods.ijm
// The error is the rms of (map - truth), about its mean, over the rms of the truth.

lens = "clumps=sis,-1.6,-0.8,0.5,0.5/sis,4.5,2.4,0.4,0.5 size=64 shapenoise=0 holes=0";
run("Simulate Lens...", lens + " output=stack title=shear");
run("Simulate Lens...", lens + " output=kappa title=truth");
spread = getValue("StdDev");

methods = newArray("Kaiser-Squires", "Finite-Field Kernel", "Seitz-Schneider",
    "Fourier Inverse Gradient", "Maximum Likelihood", "Maximum Probability");
for (i = 0; i < methods.length; i++) {
    run(methods[i] + " Map...", "image=shear smooth=0 noise=0 title=[" + methods[i] + "]");
    // With two images named, only the current slice, kappa, is used.
    imageCalculator("Subtract create 32-bit", methods[i], "truth");
    print(methods[i] + ": error " + d2s(getValue("StdDev") / spread, 4));
    close();
}
