# What the sections of the benchmark share. Times are in seconds.

function Format-Time([double] $Seconds) {
    if ($Seconds -ge 1) {
        return '{0:G3} s' -f $Seconds
    }
    if ($Seconds -ge 1e-4) {
        return '{0:G3} ms' -f (1e3 * $Seconds)
    }
    if ($Seconds -ge 1e-6) {
        return '{0:G3} µs' -f (1e6 * $Seconds)
    }
    '{0:G3} ns' -f (1e9 * $Seconds)
}

# The shortest of several runs, which is the one that the rest of the machine disturbed least.
function Measure-Best([int] $Runs, [scriptblock] $Work) {
    $times = foreach ($run in 1..$Runs) {
        (Measure-Command $Work).TotalSeconds
    }
    ($times | Measure-Object -Minimum).Minimum
}

function Get-Median([double[]] $Values) {
    ($Values | Sort-Object)[[Math]::Floor($Values.Count / 2)]
}

# The module as Install leaves it, precompiled, and as a package has it, without.
function Get-Manifest {
    $package = "$Scratch/package"
    if (-not (Test-Path -LiteralPath $package)) {
        $null = New-Item -ItemType Directory $package
        Copy-Item -LiteralPath "$Root/SlpgPS.psd1", "$Root/module" -Destination $package -Recurse
        Remove-Item -LiteralPath "$package/module/bin/precompiled" -Recurse -ErrorAction Ignore
    }
    [ordered]@{ installed = "$Root/SlpgPS.psd1"; 'from the package' = "$package/SlpgPS.psd1" }
}

# Our time beside a peer's. Speed is the peer's time over ours, so above 1 we are faster.
function New-Row {
    param(
        [string] $Work,
        [double] $Ours,
        [string] $Peer,
        [double] $Theirs,
        [double] $Target,
        [string] $Note
    )
    $speed = $Theirs / $Ours
    $verdict = $speed -ge $Target ? 'met' : '**missed**'
    [pscustomobject]@{
        Work   = $Work
        SlpgPS = Format-Time $Ours
        Beside = $Peer
        Theirs = Format-Time $Theirs
        Speed  = '{0:0.00}×' -f $speed
        Target = $Target ? ('{0:0.##}× {1}' -f $Target, $verdict) : ''
        Note   = $Note
    }
}

# Runs a script block in a new PowerShell that has imported the module. Its arguments arrive as text, so it should
# give its parameters types. Whatever it prints must be JSON.
function Invoke-Fresh {
    param(
        [scriptblock] $Script,
        [string[]] $Arguments = @(),
        [string[]] $Launcher = @(),
        [string] $Manifest = "$Root/SlpgPS.psd1"
    )
    $quotedManifest, $quotedArguments = foreach ($text in @($Manifest) + $Arguments) {
        "'$($text.Replace("'", "''"))'"
    }
    $statements = @(
        '$ErrorActionPreference = ''Stop'''
        '$ProgressPreference = ''Ignore'''
        "Import-Module $quotedManifest"
        "& {$Script} $quotedArguments"
    )
    $options = '-NoProfile', '-NonInteractive', '-Command', ($statements -join '; ')
    Invoke-Native ($Launcher + $PowerShellCommand + $options) | ConvertFrom-Json
}

# Lends a script block the path of a generated CSV file, with two decimals or 17 digits to a number.
function Use-Table([int] $Rows, [int] $Columns, [scriptblock] $Use, [switch] $LongDecimals) {
    $tablePath = "$Scratch/table.csv"
    $null = Invoke-Measurement GeneratedTable $tablePath, $Rows, $Columns, ($LongDecimals ? 'long' : 'short')
    try {
        & $Use $tablePath
    } finally {
        Remove-Item -LiteralPath $tablePath
    }
}

# Holds .NET and OpenBLAS to AVX2 in the processes that a script block starts.
function Use-Avx2([scriptblock] $Use) {
    $env:DOTNET_EnableAVX512 = '0'
    $env:DOTNET_EnableAVX512F = '0'
    $env:OPENBLAS_CORETYPE = 'Haswell'
    try {
        & $Use
    } finally {
        $env:DOTNET_EnableAVX512 = $null
        $env:DOTNET_EnableAVX512F = $null
        $env:OPENBLAS_CORETYPE = $null
    }
}
