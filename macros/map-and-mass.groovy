#@ CommandService commands
#@ File (label = "Shear catalogue") catalogue
#@ File (label = "Save the map as", style = "save") destination

// Saves a mass map and weighs its strongest peak. In Fiji's script editor, or with no display:
//   fiji --headless --run map-and-mass.groovy 'catalogue="cluster.csv",destination="kappa.fits"'

import org.lensj.fiji.command.ApertureMass
import org.lensj.fiji.command.FindMassPeaks
import org.lensj.fiji.command.MaximumProbabilityMap

// The inputs are the macro keys. "false" returns the outputs without showing them.
def map = commands.run(MaximumProbabilityMap, false,
        "input", catalogue, "smooth", 0.4, "out", destination).get().getOutput("resultImage")
def peaks = commands.run(FindMassPeaks, false, "image", map).get().getOutput("resultTable")
def centre = "${peaks.getValue('ra', 0)},${peaks.getValue('dec', 0)}"
def mass = commands.run(ApertureMass, false,
        "image", map, "center", centre, "radius", 1, "outer", 4).get().getOutput("resultTable")

println "Strongest peak: $centre"
println "zeta = ${mass.getValue('zeta', 0)} +/- ${mass.getValue('zeta_err', 0)}"
