// From a shear catalogue to a mass map and a mass.
//   ./lensj macro macros/quick-start.ijm sample-data/cluster.csv
// With no argument it takes LensJ's own copy of that file.

catalogue = getArgument();
if (catalogue == "")
    run("Open LensJ Sample");
else
    run("Bin Shear Catalog...", "input=[" + catalogue + "]");

// Each command's new image becomes the current one.
run("Maximum Probability Map...", "smooth=0.4");
run("Find Mass Peaks...", "threshold=4");
if (nResults == 0)
    exit("There is no peak above S/N 4.");
peak = d2s(getResult("ra", 0), 5) + "," + d2s(getResult("dec", 0), 5);
print("Strongest peak: " + peak + ", S/N " + d2s(getResult("snr", 0), 1));

// On a map, Aperture Mass measures the shear that the map was made from.
run("Aperture Mass...", "center=" + peak + " radius=1 outer=4 zl=0.3 zs=1");
row = nResults - 1;
print("Mass within 1 arcmin: at least " + d2s(getResult("mass", row), -2)
    + " +/- " + d2s(getResult("mass_err", row), -1) + " solar masses");
