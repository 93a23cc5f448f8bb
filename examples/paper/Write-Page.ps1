<#
.SYNOPSIS
Writes README.md from the saved results of the experiments, by filling in the {{names}} in Page.md. Every figure and
every verdict on the page is computed here.
#>
param([string] $OutputPath = 'paper-results')
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Claims.ps1"

# How the paper's words are read, as ratios.
$negligible = 0.01
$muchMore = 1.5

function Format-ConvergenceClaims {
    foreach ($run in Get-Rows convergence) {
        $claim = "$($run.Problem): feasibility is of higher order than stationarity."
        $measured = "Their median ratio is $(Format-Number $run.MedianRatio '0e+0') over $($run.Iterations) iterations."
        Format-Claim $claim $measured ($run.Converged -and $run.MedianRatio -lt $negligible)
    }
}

# The problem that a panel's title names, with a capital.
function Get-ProblemName([string] $Panel) {
    $Panel -like '*sparse PCA*' ? 'Sparse PCA' : 'L21 PCA'
}

function Format-OrthonormalizationClaims {
    foreach ($panel in Get-Rows orthonormalization | Group-Object Panel) {
        $changes = foreach ($iterate in $panel.Group | Group-Object X) {
            $change = $iterate.Group | Where-Object Series -EQ 'Change'
            $stationarity = $iterate.Group | Where-Object Series -EQ 'Stationarity'
            $change.Value / $stationarity.Value
        }
        $median = Get-Median $changes
        $claim = "$(Get-ProblemName $panel.Name): it barely changes the stationarity."
        $measured = "The median relative change is $(Format-Number $median '0e+0'), "
        $measured += "and the largest $(Format-Number (Get-Maximum $changes) '0e+0')."
        Format-Claim $claim $measured ($median -lt $negligible)
    }
}

function Format-RandomStartClaims {
    foreach ($panel in Get-Rows random-starts | Group-Object Panel) {
        # The objectives are saved in ascending order.
        $values = $panel.Group.Objective
        $atLowest = @($values | Where-Object { $_ - $values[0] -le $SameMinimumGap }).Count
        $jumps = @(1..($values.Count - 1) | Where-Object { $values[$_] - $values[$_ - 1] -gt $SameMinimumGap }).Count
        $converged = @($panel.Group | Where-Object Converged).Count

        $claim = "$(Get-ProblemName $panel.Name): most starts reach the lowest value."
        $measured = "$atLowest of $($values.Count) do. Distinct values: $($jumps + 1), "
        $measured += "from $(Format-Number $values[0] '0.0000') to $(Format-Number $values[-1] '0.0000'). "
        $measured += "$converged runs converged."
        Format-Claim $claim $measured ($atLowest -gt $values.Count / 2)
    }
}

function Format-InnerSolverClaims {
    $sameWithin = 0.2
    $rows = Get-Rows inner-solvers
    $newton = Compare-Series $rows Newton -Base FixedPoint
    $default = Compare-Series $rows Auto -Base FixedPoint

    $claim = 'The fixed point and Newton take the same iterations, and the fixed point slightly less time.'
    Format-Claim $claim $newton.Text @(
        [Math]::Abs($newton.Iterations - 1) -lt $sameWithin
        $newton.Seconds -gt 1
    )
    "| (Our default, beside the fixed point.) | $($default.Text) | |"
    Format-Agreement $newton
}

function Format-L21Claims {
    $rows = Get-Rows l21-pca
    $manPg = Compare-Series $rows ManPgAda
    $penCpg = Compare-Series $rows PenCpg
    Format-Lead 'SLPG takes fewer iterations and much less time than ManPG-Ada.' $manPg -Iterations 1 -Seconds $muchMore
    Format-Lead 'It takes fewer iterations than PenCPG, and about as long.' $penCpg -Iterations 1 -Seconds 0.7
    Format-Agreement $manPg, $penCpg
    Format-Sensitivity (Get-Rows l21-beta) PenCpg
}

# In how many settings the paper's b leaves just p variables, which have at most p × p non-zeros.
function Format-TrivialShare {
    $usualP = 4
    $runs = @(Get-Rows l21-pca | Where-Object { $_.Series -eq 'Slpg' -and $_.Panel -like '*b = 0.1' })
    $trivial = $runs | Where-Object {
        $p = $_.Panel -like 'p,*' ? $_.X : $usualP
        $_.NonZero -le $p * $p
    }
    "$(@($trivial).Count) of $($runs.Count)"
}

function Format-SparseClaims {
    $rows = Get-Rows sparse-pca
    $manPg = Compare-Series $rows ManPgAda
    $accelerated = Compare-Series $rows AManPg

    $claim = 'SLPG takes far fewer iterations and much less time than ManPG-Ada.'
    Format-Lead $claim $manPg -Iterations $muchMore -Seconds $muchMore
    $claim = 'It takes slightly fewer iterations and much less time than AManPG.'
    Format-Lead $claim $accelerated -Iterations 1 -Seconds $muchMore
    Format-Agreement $manPg, $accelerated
}

function Format-KohnShamTable {
    $rows = Get-Rows kohn-sham
    $methods = @($rows.Series | Select-Object -Unique)
    "| Molecule | $($methods -join ' | ') |"
    '|---' * ($methods.Count + 1) + '|'
    foreach ($molecule in $rows | Group-Object Panel) {
        $cells = foreach ($run in $molecule.Group) {
            $effort = "$($run.Iterations) ($(Format-Number $run.Seconds '0.0') s)"
            $run.StopReason -eq 'Converged' ? $effort : $run.StopReason
        }
        "| $($molecule.Name) | $($cells -join ' | ') |"
    }
}

function Format-KohnShamClaims {
    $rows = Get-Rows kohn-sham
    $rivals = 'PenCf', 'Pcal', 'OptM', 'ManOptQr' | ForEach-Object { Compare-Series $rows $_ }
    foreach ($rival in $rivals) {
        Format-Lead 'SLPG is comparable or better.' $rival -Iterations 0.9 -Seconds 0.8
    }
    Format-Agreement $rivals

    $betaRows = Get-Rows kohn-sham-beta
    Format-Sensitivity $betaRows Pcal
    Format-Sensitivity $betaRows PenCf
}

$header = '| Claim | Measured | Verdict |', '|---|---|---|'
$fields = @{
    Cores              = [Environment]::ProcessorCount
    Architecture       = [System.Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture
    Methods            = Get-Content -LiteralPath "$PSScriptRoot/Methods.md"
    Convergence        = $header + (Format-ConvergenceClaims)
    Orthonormalization = $header + (Format-OrthonormalizationClaims)
    RandomStarts       = $header + (Format-RandomStartClaims)
    InnerSolvers       = $header + (Format-InnerSolverClaims)
    TrivialShare       = Format-TrivialShare
    L21                = $header + (Format-L21Claims)
    Sparse             = $header + (Format-SparseClaims)
    KohnShamTable      = Format-KohnShamTable
    KohnSham           = $header + (Format-KohnShamClaims)
}

$page = Get-Content -Raw -LiteralPath "$PSScriptRoot/Page.md"
foreach ($name in $fields.Keys) {
    $page = $page.Replace("{{$name}}", ($fields[$name] -join "`n"))
}
Set-Content -LiteralPath "$OutputPath/README.md" -Value $page -NoNewline
