# The penalised fits as a processor without AVX-512 runs them.
$section = "$PSScriptRoot/Fits.ps1"
Use-Avx2 { & $section }
