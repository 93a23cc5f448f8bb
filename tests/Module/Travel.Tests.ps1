BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # Wine has more outliers than normal data would, and each scoring would say so.
    $WarningPreference = 'SilentlyContinue'
    $rows = Import-Csv $Wine
    $model = Invoke-SparsePca $Wine -Standardize -Components 3 -NonZero 4
    $residuals = (Get-SlpgScore $Wine -Model $model).Residual
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'A model scores the same' {
    It 'from its own file' {
        $model | Export-SlpgModel model.json
        (Get-SlpgScore $Wine -Model model.json).Residual | Should -Be $residuals
    }

    It 'after Export-Clixml' {
        $model | Export-Clixml model.xml
        (Get-SlpgScore $Wine -Model (Import-Clixml model.xml)).Residual | Should -Be $residuals
    }

    It 'after going to a job and back' {
        $job = Start-Job {
            Import-Module $using:Manifest
            $using:model | Export-SlpgModel "$using:TestDrive/job.json"
            Import-SlpgModel "$using:TestDrive/job.json"
        }
        $returned = $job | Receive-Job -Wait -AutoRemoveJob
        (Get-SlpgScore $Wine -Model $returned).Residual | Should -Be $residuals
    }

    It 'after ForEach-Object -Parallel' {
        $returned = $model | ForEach-Object -Parallel { $_ }
        (Get-SlpgScore $Wine -Model $returned).Residual | Should -Be $residuals
    }
}

Describe 'A model that the first release saved with Export-Clixml' {
    It 'prints and scores' {
        $saved = Import-Clixml "$Samples/model-v1.clixml"
        $saved | Out-String | Should -Match 'explain 52.2%'
        (Get-SlpgScore $Wine -Model $saved)[121].IsOutlier | Should -BeTrue
    }
}

Describe 'A <Name>' -ForEach @(
    @{
        Name = 'data set'
        Make = { Import-SlpgData $Wine }
        Use  = { (Invoke-SparsePca $_ -Standardize -NonZero 2).Objective }
    }
    @{
        Name = 'wide model'
        Make = { $rows[0..9] | Invoke-SparsePca -Standardize -NonZero 2 }
        Use  = { ($rows[50] | Get-SlpgScore -Model $_).ResidualLimit }
    }
    @{
        Name = 'covariance'
        Make = { New-CovarianceMatrix $Wine }
        Use  = { ($_ | Invoke-SparsePca -Standardize -Gamma 0.1).Objective }
    }
    @{
        Name = 'result'
        Make = { Invoke-Slpg { $_[0, 0] } { New-SlpgMatrix 1, 0, 0 } -Rows 3 -Columns 1 }
        Use  = { (New-SlpgMatrix $_).Entries }
    }
    @{
        Name = 'Kohn-Sham result'
        Make = { Invoke-KohnSham $Water -Cell 4 -Cutoff 3 }
        Use  = { $_ | Export-KohnShamDensity density.cube -PassThru | Get-Content -Raw }
    }
) {
    BeforeAll { $live = & $Make }

    It 'still binds after serialising' {
        Copy-AsRemote $live | ForEach-Object $Use | Should -Be ($live | ForEach-Object $Use)
    }

    It 'loses nothing in ConvertTo-Json' {
        $live | ConvertTo-Json -WarningAction Stop | Should -Be ($live | ConvertTo-Json -Depth 20)
    }
}
