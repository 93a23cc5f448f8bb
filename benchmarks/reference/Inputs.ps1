# One small table, saved in the ways that people and tools save tables. Each file gives it, or is rightly refused.

$expected = Get-Reference inputs/expected.json

$options = @{
    'variables-in-rows' = @{ Transpose = $true }
    'missing-code'      = @{ MissingValue = -200 }
}
$refusals = @{
    'refuse-typo'             = '3\.l5.*line 8.*disk'
    'refuse-extra-cell'       = 'line 5'
    'refuse-ambiguous-comma'  = 'decimal or a thousands.*-Culture'
    'refuse-not-a-covariance' = 'not positive semidefinite'
}
$filesWithABadRow = 'perfmon', 'r-row-names', 'still-being-written'

function Read-Covariance([System.IO.FileInfo] $File) {
    if ($File.BaseName -like '*covariance') {
        return @{ Covariance = Import-CovarianceMatrix $File }
    }
    $option = $options[$File.BaseName] ?? @{}
    $covariance = New-CovarianceMatrix $File @option -WarningVariable warnings -WarningAction SilentlyContinue
    @{ Covariance = $covariance; Warnings = "$warnings" }
}

function Get-Condition([System.IO.FileInfo] $File) {
    $name = $File.BaseName
    try {
        $read = Read-Covariance $File
    } catch {
        return @{ 'the right refusal' = $refusals[$name] -and "$_" -match $refusals[$name] }
    }

    # Beside an offset of 1e9, a double keeps about seven decimals.
    $offset = $name -eq 'large-offset' ? 1e9 : 0
    $tolerance = $offset ? 1e-6 : 1e-12
    $found = $read.Covariance
    $meanError = Get-LargestDifference $found.Mean $expected.mean.ForEach({ $_ + $offset })
    $foundEntries = (New-SlpgMatrix $found.Values).Entries
    $covarianceError = Get-LargestDifference $foundEntries (New-SlpgMatrix $expected.covariance).Entries
    [ordered]@{
        'a refusal'  = -not $refusals[$name]
        'rows'       = $found.Observations -eq $expected.observations
        'means'      = $meanError -lt $tolerance
        'covariance' = $covarianceError -lt $tolerance
        'a warning'  = $name -notin $filesWithABadRow -or $read.Warnings -like 'Left out 1 row*'
    }
}

foreach ($file in Get-ChildItem "$DataPath/inputs/*sv") {
    [pscustomobject]@{
        File   = $file.Name
        Passed = Confirm-Case $file.Name (Get-Condition $file)
    }
}
