BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $WarningPreference = 'SilentlyContinue'

    $sent = 0
    1..60 | ForEach-Object {
        $sent += 60 * (100 + 37 * $_ % 23)
        [pscustomobject]@{
            Time  = 1772323200 + 60 * $_
            Sent  = $sent
            Queue = $_ -eq 30 ? -200 : 1 + 11 * $_ % 17
            Load  = 5 + 7 * $_ % 13
        }
    } | Export-Csv log.csv
    $options = @{ Label = 'Time'; Rate = 'Se*'; Log = 'Queue'; MissingValue = -200 }
    $model = Invoke-SparsePca log.csv @options -Standardize -NonZero 2
    $expected = (Get-SlpgScore log.csv -Model $model @options).TSquared
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'A model with a recipe' {
    It 'is fitted to the prepared values' {
        $rates = 2..60 | Where-Object { $_ -ne 30 } | ForEach-Object { 100 + 37 * $_ % 23 }
        [Math]::Abs($model.Center[0] - ($rates | Measure-Object -Average).Average) | Should -BeLessThan 1e-12
        $model.Observations | Should -Be 58
        $model.Preparation.ForEach('ToString') | Should -Be 'Label Time', 'MissingValue -200', 'Rate Sent', 'Log Queue'
    }

    It 'needs no option twice after <Name>' -ForEach @(
        @{ Name = 'JSON'; Trip = { $model | Export-SlpgModel m.json; 'm.json' } }
        @{ Name = 'CLIXML'; Trip = { $model | Export-Clixml m.xml; Import-Clixml m.xml } }
        @{
            Name = 'a saved covariance'
            Trip = {
                New-CovarianceMatrix log.csv @options -Standardize | Export-CovarianceMatrix c.json
                Import-CovarianceMatrix c.json | Invoke-SparsePca -NonZero 2
            }
        }
        @{
            Name = 'a deserialised data set'
            Trip = {
                Import-SlpgData log.csv @options | Export-Clixml d.xml
                Import-Clixml d.xml | Invoke-SparsePca -Standardize -NonZero 2
            }
        }
    ) {
        $again = & $Trip
        $scores = Get-SlpgScore log.csv -Model $again
        $scores.TSquared | Should -Be $expected
        $scores[1].Label | Should -Be '1772323320'
        (Import-Csv log.csv | Get-SlpgScore -Model $again).TSquared | Should -Be $expected
    }

    It 'loses none of it in a default ConvertTo-Json' {
        ($model | ConvertTo-Json | ConvertFrom-Json).Preparation[3].Variable | Should -Be 'Queue'
    }

    It 'opens from the version 2 samples' {
        $score = Get-SlpgScore $Wine -Model "$Samples/model-v2.json" | Select-Object -First 1
        [Math]::Round($score.TSquared, 10) | Should -Be 2.1950409059
        (Import-CovarianceMatrix "$Samples/covariance-v2.json").Preparation.Kind | Should -Be 'Log'
    }

    It 'refuses to prepare a covariance' {
        { New-CovarianceMatrix $Wine | Invoke-SparsePca -Log proline } | Should -Throw '*-Log does not apply*'
    }
}

Describe 'The limits' {
    It 'come with a warning when the training rows broke them, unless they are from held-out rows' {
        $rows = Import-Csv (Join-Path $Root 'examples' 'data' 'wdbc.csv')
        $skewed = $rows[0..299] | Invoke-SparsePca -Standardize -NonZero 4

        $null = $rows | Get-SlpgScore -Model $skewed -WarningVariable said | Where-Object IsOutlier
        "$said" | Should -BeLike '*were outliers, for a stated 1%*-LimitsFrom*'

        $heldOut = $rows[300..568]
        $scores = $heldOut | Get-SlpgScore -Model $skewed -LimitsFrom $heldOut -WarningVariable said
        $said | Should -BeNullOrEmpty
        $scores[0].ResidualLimit | Should -Be ($scores.Residual | Measure-Object -Maximum).Maximum
    }

    It 'show progress and can be stopped when a script reads them' {
        $script = @"
Import-Module '$Manifest'
`$noise = New-SlpgMatrix -Rows 150 -Columns 8000 -Random
`$model = Invoke-SparsePca `$noise -Components 20 -Gamma 0.002 -Tolerance 1e-3 -TimeLimit 0.01
`$limits = `$model.Limits
Write-Output 'finished'
"@
        $shell = [powershell]::Create().AddScript($script)
        $noInput = [System.Management.Automation.PSDataCollection[psobject]]::new()
        $noInput.Complete()
        $output = [System.Management.Automation.PSDataCollection[psobject]]::new()
        $null = $shell.BeginInvoke($noInput, $output)

        # Enumerating a collection that is still open would wait for the script to end.
        while ($shell.Streams.Progress.ReadAll().Activity -notcontains 'SlpgPS' -and $output.Count -eq 0) {
            $shell.InvocationStateInfo.State | Should -BeIn 'NotStarted', 'Running'
            Start-Sleep -Milliseconds 20
        }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $output.Count | Should -Be 0
        $shell.Runspace.SessionStateProxy.GetVariable('limits') | Should -BeNullOrEmpty
    }
}
