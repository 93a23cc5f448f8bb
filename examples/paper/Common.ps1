# What the experiments share. Each takes -PaperSize and -OutputPath, returns its rows, and saves them with a chart.

$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../../SlpgPS.psd1"
}

$OutputPath = (New-Item -ItemType Directory -Force $OutputPath).FullName
$WaterPath = "$PSScriptRoot/../data/water.xyz"

# As in the paper, objectives that are this close count as the same local minimum.
$SameMinimumGap = 1e-7

# The paper's test matrix: 200 standard normal samples.
function New-PaperSamples([int] $Variables) {
    New-SlpgMatrix -Rows 200 -Columns $Variables -Random -Seed $Variables
}

# The paper does not centre its samples. The fits divide this by its largest eigenvalue.
function New-PaperCovariance([int] $Variables) {
    New-CovarianceMatrix -InputObject (New-PaperSamples $Variables) -NoCenter
}

# At the paper's size each method keeps its best time of three, because a first run also pays for compiling it.
function Compare-OnPaperData([int] $Variables, [hashtable] $Options) {
    $covariance = New-PaperCovariance $Variables
    $runs = $PaperSize ? 3 : 1
    $fastest = [ordered]@{}
    foreach ($run in 1..$runs) {
        foreach ($result in $covariance | Compare-SlpgSolver @Options) {
            $method = "$($result.Solver)"
            if (-not $fastest[$method] -or $result.Elapsed -lt $fastest[$method].Elapsed) {
                $fastest[$method] = $result
            }
        }
    }
    $fastest.Values
}

# A solver's result as a point of a chart. The series is the solver's name, unless one is given.
function ConvertTo-Row([string] $Panel, [double] $X, [string] $Series) {
    process {
        [pscustomobject]@{
            Panel      = $Panel
            X          = $X
            Series     = $Series ? $Series : $_.Solver
            Objective  = $_.Objective
            Iterations = $_.Iterations
            Seconds    = $_.Elapsed.TotalSeconds
            NonZero    = $_.Trace[-1].NonZero
            Converged  = $_.Converged
            StopReason = "$($_.StopReason)"
        }
    }
}

function Save-Chart([string] $Name, [object[]] $Rows, [string[]] $Measure, [switch] $LogX) {
    $layout = @{ X = 'X'; Y = $Measure; Series = 'Series'; Panel = 'Panel'; LogScale = $LogX ? ('X', 'Y') : 'Y' }
    $Rows | Export-SlpgChart "$OutputPath/$Name.svg" @layout
}

function Save-Rows([string] $Name, [object[]] $Rows) {
    $Rows | ConvertTo-Json -AsArray | Set-Content -LiteralPath "$OutputPath/$Name.json"
    $Rows
}

function Get-Rows([string] $Name) {
    Get-Content -Raw -LiteralPath "$OutputPath/$Name.json" | ConvertFrom-Json
}

# Of an even number of values, this is the upper of the middle two.
function Get-Median([double[]] $Values) {
    $sorted = @($Values | Sort-Object)
    $sorted[[Math]::Floor($sorted.Count / 2)]
}
