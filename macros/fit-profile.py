#@ CommandService commands
#@ File (label="Shear catalogue") catalogue
#@ String (label="Centre (RA,DEC)") centre

# Fits an isothermal sphere about a centre. In Fiji's script editor, or with no display:
#   fiji --headless --run fit-profile.py 'catalogue="cluster.csv",centre="150.0308,29.9867"'

from org.lensj.fiji.command import FitLensModel

# The inputs are the macro keys. False returns the outputs without showing them.
inputs = {"input": catalogue, "center": centre, "model": "sis",
          "from": 0.8, "to": 3, "bins": 6, "zl": 0.3, "zs": 1}
fit = commands.run(FitLensModel, False, inputs).get().getOutput("resultTable")

for column in ("theta_e", "sigma_v"):
    print("%s = %.4g +/- %.2g" % (column, fit.getValue(column, 0), fit.getValue(column + "_err", 0)))
