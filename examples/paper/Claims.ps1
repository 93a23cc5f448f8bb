# Turns the experiments' rows into the rows of a table of claims: what is claimed, what was measured, and a verdict.

function Format-Number([double] $Value, [string] $Format = '0.0#') {
    $Value.ToString($Format, [cultureinfo]::InvariantCulture)
}

function Get-Maximum([double[]] $Values) {
    ($Values | Measure-Object -Maximum).Maximum
}

# A claim holds if it passes all of its tests, and in part if it passes some.
function Format-Claim([string] $Claim, [string] $Measured, [bool[]] $Tests) {
    $verdict = if ($Tests -notcontains $false) {
        '**Holds**'
    } elseif ($Tests -contains $true) {
        '**Holds in part**'
    } else {
        '**Does not hold**'
    }
    "| $Claim | $Measured | $verdict |"
}

# One series beside another, over the settings in which both converged. Ratios are the other's over the base's.
function Compare-Series([object[]] $Rows, [string] $Name, [string] $Base = 'Slpg') {
    $settings = @($Rows | Group-Object Panel, X)
    $ratios = @(
        foreach ($setting in $settings) {
            $baseRun = $setting.Group | Where-Object Series -EQ $Base
            $otherRun = $setting.Group | Where-Object Series -EQ $Name
            if ($baseRun.StopReason -eq 'Converged' -and $otherRun.StopReason -eq 'Converged') {
                [pscustomobject]@{
                    Iterations = $otherRun.Iterations / $baseRun.Iterations
                    Seconds    = $otherRun.Seconds / $baseRun.Seconds
                    Objective  = $otherRun.Objective / $baseRun.Objective
                }
            }
        }
    )
    $iterations = Get-Median $ratios.Iterations
    $seconds = Get-Median $ratios.Seconds
    $faster = @($ratios | Where-Object Seconds -LT 1).Count
    $failures = $settings.Count - $ratios.Count

    $text = "$Name takes $(Format-Number $iterations) times the iterations "
    $text += "and $(Format-Number $seconds) times the time. It is faster in $faster of $($settings.Count)"
    $text += $failures ? ", and one of the two fails in $failures." : '.'
    [pscustomobject]@{
        Iterations = $iterations
        Seconds    = $seconds
        Gaps       = $ratios | ForEach-Object { [Math]::Abs($_.Objective - 1) }
        Text       = $text
    }
}

# The claim that a rival needs more than so many times SLPG's iterations, and so many times its time.
function Format-Lead([string] $Claim, [object] $Rival, [double] $Iterations, [double] $Seconds) {
    Format-Claim $Claim $Rival.Text @(
        $Rival.Iterations -gt $Iterations
        $Rival.Seconds -gt $Seconds
    )
}

function Format-Agreement([object[]] $Comparisons) {
    # Runs that stop at the usual tolerance agree this closely if they have found the same minimum.
    $sameObjective = 1e-4
    $gaps = @($Comparisons.Gaps)
    $agreeing = @($gaps | Where-Object { $_ -lt $sameObjective }).Count
    $measured = "$agreeing of $($gaps.Count) pairs agree to $(Format-Number $sameObjective '0e+0'). "
    $measured += "The largest gap is $(Format-Number (Get-Maximum $gaps) '0.0e+0'), relative."
    Format-Claim 'All reach the same objective.' $measured @(
        $agreeing -gt 0
        $agreeing -eq $gaps.Count
    )
}

# The two claims about a method's penalty parameter.
function Format-Sensitivity([object[]] $Rows, [string] $Name) {
    $sensitiveVariation = 2
    $asGoodRatio = 0.9

    $runs = @($Rows | Where-Object Series -EQ $Name)
    $converged = @($runs | Where-Object StopReason -EQ 'Converged')
    $failures = $runs.Count - $converged.Count
    $panels = foreach ($panel in $converged | Group-Object Panel) {
        $range = $panel.Group | Measure-Object Iterations -Minimum -Maximum
        $slpg = $Rows | Where-Object { $_.Series -eq 'Slpg' -and $_.Panel -eq $panel.Name } | Select-Object -First 1
        @{ Variation = $range.Maximum / $range.Minimum; BestOverSlpg = $range.Minimum / $slpg.Iterations }
    }

    $variation = Get-Maximum $panels.Variation
    $measured = "It fails in $failures of $($runs.Count) runs, "
    $measured += "and its iterations vary up to $(Format-Number $variation '0.0') times in the rest."
    Format-Claim "$Name is sensitive to β." $measured ($failures -gt 0 -or $variation -gt $sensitiveVariation)

    $ratios = $panels.BestOverSlpg | ForEach-Object { Format-Number $_ }
    $measured = "The best β takes $($ratios -join ', ') times SLPG's iterations."
    $tests = $panels.BestOverSlpg | ForEach-Object { $_ -ge $asGoodRatio }
    Format-Claim "SLPG is as good as $Name at its best β." $measured $tests
}
