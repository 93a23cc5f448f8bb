# The products as a processor without AVX-512 runs them.
$section = "$PSScriptRoot/Products.ps1"
Use-Avx2 { & $section }
