// Weighs three shapes on the sample, one row each.
//   ./lensj macro macros/several-rois.ijm masses.csv
// The argument, a file for the table, may be left out.

run("Open LensJ Sample");

// The overlay holds the shapes, because ImageJ's ROI Manager needs a display.
// Positions are in arcminutes west and north of the field's centre.
x = newArray(-2.6, -0.6);
y = newArray(0.2, -1.8);
toUnscaled(x, y);
makeOval(x[0], y[0], x[1] - x[0], y[1] - y[0]);
keepAs("main");

x = newArray(1.6, 3.2, 3.2, 1.6);
y = newArray(0.9, 0.9, 2.5, 2.5);
toUnscaled(x, y);
makeSelection("polygon", x, y);
keepAs("north-west");

x = newArray(0.7, 2.5, 1.6);
y = newArray(-3.8, -3.8, -2.0);
toUnscaled(x, y);
makeSelection("polygon", x, y);
keepAs("south-west");

// Each outer curve is the shape itself, twice as large.
run("Clear Results");
run("Aperture Mass...", "rois=overlay scale=2 zl=0.3 zs=1 out=[" + getArgument() + "]");
for (row = 0; row < nResults; row++)
    print(getResultString("name", row) + ": zeta = " + d2s(getResult("zeta", row), 3)
        + " +/- " + d2s(getResult("zeta_err", row), 3)
        + ", mass >= " + d2s(getResult("mass", row), -2) + " solar masses");

function keepAs(name) {
    Roi.setName(name);
    Overlay.addSelection();
    run("Select None");
}
