BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $examples = "$Root/examples"
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'The analyses' {
    It 'First-Analysis writes its three files, and has nothing to warn of' {
        $printed = & "$examples/First-Analysis.ps1" -OutputPath first 3>&1
        $printed | Out-String | Should -Match 'explain 59.0%'
        $printed | Where-Object { $_ -is [System.Management.Automation.WarningRecord] } | Should -BeNullOrEmpty
        (Get-ChildItem first).Name | Should -Be 'trace.csv', 'wine.html', 'wine.json'
    }

    It 'Select-Sparsity recommends a level' {
        $printed = & "$examples/Select-Sparsity.ps1" -Resamples 5 | Out-String
        $printed | Should -Match 'suggests 5[\s\S]*non-zeros are recommended'
    }

    It 'Merge-RemoteLogs, with jobs for machines, equals one pass over all the logs' {
        foreach ($machine in 1, 2) {
            & "$examples/New-CounterLog.ps1" "host$machine.csv" -Rows 100 -Seed $machine
        }
        $direct = Invoke-SparsePca host?.csv -Standardize -Components 3
        (Get-Content host2.csv) -replace 'GENERATED', 'OTHER' | Set-Content host2.csv

        $logs = "$TestDrive/host1.csv", "$TestDrive/host2.csv"
        $merged = & "$examples/Merge-RemoteLogs.ps1" -Path $logs -Module $Manifest
        Get-Distance $merged.Loadings $direct.Loadings | Should -BeLessThan 1e-9
    }
}

Describe 'The objectives' {
    It 'the eigenvectors are the known ones' {
        $eigen = & "$examples/objectives/Find-Eigenvectors.ps1"
        Get-Distance $eigen.Found $eigen.Known | Should -BeLessThan 1e-10
    }

    It 'the rotation is the known one' {
        (& "$examples/objectives/Find-Rotation.ps1").Distance | Should -BeLessThan 1e-8
    }

    It 'the nonlinear eigenvalue problem has the energy that a self-consistent field iteration gives' {
        $found = & "$examples/objectives/Find-NonlinearEigenvectors.ps1"

        Get-Distance $found.Energy 2.50460243495644 | Should -BeLessThan 1e-10
        $found.EigenResidual | Should -BeLessThan 1e-7
    }

    It 'the compressed modes are compact, and within the error of the grid of their closed form' {
        $modes = & "$examples/objectives/Find-CompressedModes.ps1"

        $modes.Result.Converged | Should -BeTrue
        Get-Distance ($modes.Found / $modes.Known) 1 | Should -BeLessThan 0.005
        $modes.NonZero | Should -BeLessThan 0.15
    }
}

Describe "The paper's experiments" {
    It 'run at their quick size, and make their page' {
        & "$examples/paper/Invoke-All.ps1" -OutputPath paper 6>$null
        $page = Get-Content -Raw paper/README.md

        foreach ($link in [regex]::Matches($page, '\]\((\S+\.svg)\)')) {
            $chart = [xml](Get-Content -Raw "paper/$($link.Groups[1].Value)")
            $chart.DocumentElement.Name | Should -Be 'svg'
        }
        [regex]::Matches($page, '(?m)^## \d') | Should -HaveCount 7
        $runs = Get-Content -Raw paper/sparse-pca.json | ConvertFrom-Json
        $runs.StopReason | Select-Object -Unique | Should -Be 'Converged'
    }
}
