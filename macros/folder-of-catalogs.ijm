// Maps every catalogue in a folder, and saves a FITS file, a figure and a peak list for each
// in the subfolder "maps".
//   ./lensj macro macros/folder-of-catalogs.ijm FOLDER

folder = getArgument();
if (folder == "")
    folder = getDirectory("Folder of catalogues");
if (!File.isDirectory(folder))
    exit("There is no folder " + folder);
maps = folder + File.separator + "maps" + File.separator;
File.makeDirectory(maps);

setBatchMode(true);
names = Array.sort(getFileList(folder));
for (i = 0; i < names.length; i++) {
    if (matches(toLowerCase(names[i]), ".*\\.(csv|tsv|dat|cat|ecsv|vot|fits|lenstool)")) {
        saved = maps + names[i];
        run("Maximum Probability Map...", "input=[" + folder + File.separator + names[i] + "]"
            + " out=[" + saved + ".kappa.fits] png=[" + saved + ".kappa.png]");
        run("Find Mass Peaks...", "threshold=4 out=[" + saved + ".peaks.csv]");
        print(names[i] + ": " + nResults + " peaks above S/N 4");
        close();
    }
}
