;;; manual-test.el --- The manual's examples  -*- lexical-binding: t; -*-

;;; Commentary:

;; An example is an Org block, and a line that says when it is marked done.
;; What that line goes on to quote must then be in the entry.

;;; Code:

(require 'fixture)

(defconst manual-test-regexp
  (rx "```org\n" (group (+ (not "`"))) "```\n\n"
      "Marked DONE on " (group (+ digit) (+ (any digit "-"))) " at " (group (+ (any digit ":")))
      (? " in " (group (+ (any alpha "/_")))) (group (* nonl)))
  "Matches an example: the entry, day, time, zone and outcome.")

(defun manual-test-pages ()
  "Return the text of each page of the manual."
  (mapcar (lambda (file) (with-temp-buffer (insert-file-contents file) (buffer-string)))
          (cons (expand-file-name "README.md" fixture-root)
                (directory-files (expand-file-name "docs" fixture-root) t "\\.md\\'"))))

(defun manual-test-matches (regexp text)
  "Return the groups of each match of REGEXP in TEXT."
  (cl-loop for start = 0 then (match-end 0)
           while (string-match regexp text start)
           collect (mapcar (lambda (group) (match-string group text)) '(1 2 3 4 5))))

(defun manual-test-calendars (page)
  "Return the calendars that are set in PAGE."
  (cl-loop for start = 0 then (match-end 0)
           while (string-match "^(setq org-repeat-by-cron-calendars" page start)
           append (eval (nth 2 (car (read-from-string page (match-beginning 0)))) t)))

(ert-deftest manual-examples-hold ()
  (let ((examples 0))
    (dolist (page (manual-test-pages))
      (pcase-dolist (`(,before ,day ,time ,zone ,outcome) (manual-test-matches manual-test-regexp page))
        (cl-incf examples)
        (set-time-zone-rule (or zone "UTC"))
        (unwind-protect
            (let ((fixture-now (concat day " " time))
                  (org-repeat-by-cron-calendars (manual-test-calendars page))
                  (quoted (remove "C-c C-t" (mapcar #'car (manual-test-matches "`\\([^`]+\\)`" outcome)))))
              (fixture-with before
                (fixture-complete)
                (should quoted)
                (dolist (text quoted)
                  (should (string-search text (fixture-text)))
                  (should-not (string-search text before)))))
          (set-time-zone-rule (getenv "TZ")))))
    (should (= examples (length (manual-test-matches "^Marked DONE" (apply #'concat (manual-test-pages))))))
    (should (> examples 8))))

(ert-deftest manual-script-runs ()
  (let ((script (caar (manual-test-matches "```elisp\n\\(;; complete\\.el[^`]*\\)```"
                                           (apply #'concat (manual-test-pages))))))
    (fixture-with (string-replace "Task" "Task :backup:" (fixture-task "0 9 1 1 * 2999"))
      (write-region script nil "complete.el" nil 'silent)
      (should (string-match-p "<2999-01-01 Tue 09:00>"
                              (cdr (fixture-emacs "-L" "elisp" buffer-file-name
                                                  "-l" (expand-file-name "complete.el")))))
      (revert-buffer t t)
      (should (= 1 (fixture-count "- State \"DONE\""))))))

(ert-deftest manual-names-just-the-public-symbols ()
  (let ((named (mapcar #'car (manual-test-matches "\\(org-repeat-by-cron-[a-z][-a-z]*[a-z]\\)[^-.a-z]"
                                                  (apply #'concat (manual-test-pages)))))
        (public (mapcan (lambda (file)
                          (mapcar #'car (manual-test-matches
                                         "^(\\(?:def[a-z]+\\|transient-define-prefix\\) \\(org-repeat-by-cron-[a-z][-a-z]*\\)"
                                         (with-temp-buffer (insert-file-contents file) (buffer-string)))))
                        (directory-files org-repeat-by-cron--home t "\\.el\\'"))))
    (should-not (seq-difference public named))
    (should-not (seq-difference named (cons "org-repeat-by-cron-mode" public)))))

;;; manual-test.el ends here
