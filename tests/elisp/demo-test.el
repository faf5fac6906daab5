;;; demo-test.el --- What `make demo' prints  -*- lexical-binding: t; -*-

;;; Commentary:

;; The demo is the README's first command, and must make sense on any day.

;;; Code:

(require 'fixture)

(defun demo-test-moves (output)
  "Return each task's timestamps in OUTPUT, as (BEFORE AFTER)."
  (seq-partition (cl-loop for start = 0 then (match-end 0)
                          while (string-match "\\(?:SCHEDULED\\|DEADLINE\\): <\\(.*\\)>" output start)
                          collect (match-string 1 output))
                 2))

(defun demo-test-output-at (now)
  "Return what the demo prints if it is run at the time NOW."
  (cdr (fixture-emacs "-L" "elisp" "-l" "org" "--eval"
                      (prin1-to-string
                       `(progn (defun org-current-time (&rest _) (org-time-string-to-time ,now))
                               (defun org-today () (org-time-string-to-absolute ,now))
                               (setq system-time-locale "C")))
                      "-l" "demo/demo.el")))

(ert-deftest demo-moves-each-task-to-its-next-date ()
  (pcase-dolist (`(,now ,holiday . ,moves)
                 '(("2026-03-04 10:00" "Memorial Day"
                    ("2026-03-27 Fri" "2026-04-24 Fri") ("2026-03-17 Tue 19:00" "2026-04-07 Tue 19:00")
                    ("2026-03-05 Thu" "2026-03-09 Mon") ("2026-03-31 Tue" "2026-06-30 Tue")
                    ("2026-05-22 Fri" "2026-05-26 Tue"))
                   ("2027-12-31 23:30" "Martin Luther King Day"
                    ("2027-12-31 Fri" "2028-01-28 Fri") ("2028-01-04 Tue 19:00" "2028-01-18 Tue 19:00")
                    ("2028-01-03 Mon" "2028-01-06 Thu") ("2027-12-31 Fri" "2028-03-31 Fri")
                    ("2028-01-14 Fri" "2028-01-18 Tue"))))
    (let ((output (demo-test-output-at now)))
      (should (equal (demo-test-moves output) moves))
      (should (string-search holiday output)))))

(ert-deftest demo-shows-five-tasks-in-two-screens-today ()
  (let* ((output (with-output-to-string
                   (call-process "make" nil standard-output nil "-s" "--no-print-directory" "-C" fixture-root "demo")))
         (moves (demo-test-moves output)))
    (should (<= (length (split-string output "\n")) 48))
    (should (string-match "^Today is \\([-0-9]+\\)" output))
    (let ((today (match-string 1 output)))
      (should (= 5 (length moves) (1- (length (split-string output "^    TODO ")))))
      (pcase-dolist (`(,before ,after) moves)
        (should (string< today before))
        (should (string< before after))))))

;;; demo-test.el ends here
