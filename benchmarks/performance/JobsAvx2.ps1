# The same jobs with both sides held to AVX2. That takes a new process.
Assert-Available Python, Data

$section = {
    param([string] $Benchmarks, [string] $DataPath)
    . "$Benchmarks/Common.ps1"
    . "$Benchmarks/Timing.ps1"
    $env:OPENBLAS_CORETYPE = 'Haswell'
    try {
        & "$Benchmarks/performance/Jobs.ps1" | ConvertTo-Json -EscapeHandling EscapeNonAscii
    } finally {
        Remove-Item -LiteralPath $Scratch -Recurse -Force
    }
}
Use-Avx2 { Invoke-Fresh $section "$Root/benchmarks", $DataPath }
