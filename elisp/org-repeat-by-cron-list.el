;;; org-repeat-by-cron-list.el --- A table of all schedules  -*- lexical-binding: t; -*-

;;; Commentary:

;; Each line stands for its entry as an agenda line does, so the commands
;; work on it.

;;; Code:

(require 'tabulated-list)
(require 'org-repeat-by-cron-batch)
(require 'org-repeat-by-cron-command)
(require 'org-repeat-by-cron-occurrences)
(require 'org-repeat-by-cron-set)
(require 'org-repeat-by-cron-words)

(declare-function org-repeat-by-cron-describe "org-repeat-by-cron-describe")
(declare-function org-repeat-by-cron-menu "org-repeat-by-cron-menu")

(defvar org-repeat-by-cron--list-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "RET") #'org-repeat-by-cron--list-visit)
    (define-key map "a" #'org-repeat-by-cron-align)
    (define-key map "d" #'org-repeat-by-cron-describe)
    (define-key map "e" #'org-repeat-by-cron-set)
    (define-key map "m" #'org-repeat-by-cron-menu)
    (define-key map "o" #'org-repeat-by-cron--call-off)
    (define-key map "p" #'org-repeat-by-cron--pause)
    (define-key map "r" #'org-repeat-by-cron-remove)
    (define-key map "s" #'org-repeat-by-cron-skip)
    (define-key map "v" #'org-repeat-by-cron-move)
    (define-key map "x" #'org-repeat-by-cron--add-date)
    (define-key map [remap undo] #'org-repeat-by-cron--list-undo)
    map)
  "The keys of the list of schedules.")

(defun org-repeat-by-cron--list-next (entry summary fault)
  "Return the column Next for ENTRY at point, from its SUMMARY or FAULT."
  (cond ((org-repeat-by-cron--cancelled-p entry) "finished")
        ;; The sign makes it sort before any date.
        (fault (propertize "! fault" 'face 'error))
        ((org-entry-is-done-p) "done")
        ((plist-get summary :next) (org-repeat-by-cron--date-text (plist-get summary :next)))
        (t "none")))

(defun org-repeat-by-cron--list-problem (entry check)
  "Return the fault or first warning of ENTRY at point, or nil.
CHECK is the program's answer about it."
  (unless (org-repeat-by-cron--cancelled-p entry)
    (or (org-repeat-by-cron--fault-text check)
        (when-let* ((warning (org-repeat-by-cron--first-warning
                              (org-repeat-by-cron--drawer) (car (append (plist-get check :warnings) nil)))))
          (propertize (concat "warning: " warning) 'face 'warning)))))

(defun org-repeat-by-cron--list-end (entry)
  "Return words for the end of ENTRY at point, unless it is done."
  (unless (org-repeat-by-cron--finished-p entry)
    (concat (and (plist-get entry :until) (concat ", until " (plist-get entry :until)))
            (and (plist-get entry :count) (format ", %s left" (plist-get entry :count))))))

(defun org-repeat-by-cron--list-row (entry summary check)
  "Return the columns for ENTRY at point, from its SUMMARY and the answer CHECK.
A fault or warning gets a line of its own, at the end of the last column."
  (let ((streak (plist-get summary :streak))
        (problem (org-repeat-by-cron--list-problem entry check)))
    (vector (org-repeat-by-cron--list-next entry summary (plist-get check :fault))
            (org-repeat-by-cron--title)
            (if streak (format "%d/%d" (plist-get streak :current) (plist-get streak :best)) "")
            (concat (or (plist-get summary :meaning) (plist-get entry :cron) "")
                    (org-repeat-by-cron--list-end entry)
                    (and problem (concat "\n  " problem))))))

(defun org-repeat-by-cron--list-rows ()
  "Return an element of `tabulated-list-entries' for each schedule in the agenda."
  (let (found)
    (dolist (buffer (org-repeat-by-cron--buffers t))
      (with-current-buffer buffer
        (org-repeat-by-cron--each-entry
         (lambda (entry) (push (list (copy-marker (point) t) buffer :entry (org-repeat-by-cron--with-whole-log entry)) found)))))
    (setq found (nreverse found))
    (cl-loop for (heading _ _ entry) in found
             for summary in (org-repeat-by-cron--ask-all :tasks/describe (mapcar #'cdr found))
             for check in (org-repeat-by-cron--ask-all :tasks/check (mapcar #'cdr found))
             unless (org-repeat-by-cron--no-rule-p check)
             collect (list heading (org-with-point-at heading
                                     (org-repeat-by-cron--list-row entry (plist-get summary :summary) check))))))

(defun org-repeat-by-cron--list-width (column)
  "Return the width that the texts of COLUMN need."
  (apply #'max 8 (mapcar (lambda (row) (string-width (aref (cadr row) column))) tabulated-list-entries)))

(defun org-repeat-by-cron--list-read ()
  "Read the schedules in the agenda files, and fit the columns to them."
  (setq tabulated-list-entries (org-repeat-by-cron--list-rows))
  (setq tabulated-list-format
        `[("Next" ,(org-repeat-by-cron--list-width 0) t)
          ("Task" ,(min (org-repeat-by-cron--list-width 1) (max 10 (round (* 0.3 (window-width))))) t)
          ("Streak" 7 nil)
          ("Repeats" 0 t)])
  (tabulated-list-init-header))

(defun org-repeat-by-cron--list-print-row (heading columns)
  "Print COLUMNS as lines that stand for the entry at the marker HEADING.
A long meaning wraps within its column."
  (let ((start (point))
        (indent (cl-loop for (_ width) across (seq-take tabulated-list-format 3) sum (1+ width))))
    (tabulated-list-print-entry heading columns)
    (add-text-properties start (point) `(org-hd-marker ,heading wrap-prefix "  "))
    (save-excursion
      (goto-char start)
      (put-text-property start (line-end-position) 'wrap-prefix (make-string indent ?\s)))))

(defun org-repeat-by-cron--list-visit ()
  "Show the entry of this line."
  (interactive)
  (org-goto-marker-or-bmk (org-repeat-by-cron--target)))

(define-derived-mode org-repeat-by-cron--list-mode tabulated-list-mode "Schedules"
  "Major mode for the list of schedules.

\\{org-repeat-by-cron--list-mode-map}"
  :interactive nil
  (setq tabulated-list-sort-key '("Next")
        tabulated-list-printer #'org-repeat-by-cron--list-print-row
        truncate-lines nil
        word-wrap t)
  (setq-local truncate-partial-width-windows nil)
  (add-hook 'tabulated-list-revert-hook #'org-repeat-by-cron--list-read nil t))

;;;###autoload
(defun org-repeat-by-cron-list ()
  "Show a table of every schedule in the agenda files.
It has each one's next date, present and best streak, and meaning.
Those with a fault come first.  The package's commands work on its lines."
  (interactive)
  (pop-to-buffer-same-window (get-buffer-create "*Repeat schedules*"))
  (org-repeat-by-cron--list-mode)
  (org-repeat-by-cron--list-read)
  (tabulated-list-print)
  (message "RET visit, e edit, s skip, v move, d describe, S sort, m menu of all keys"))

(provide 'org-repeat-by-cron-list)
;;; org-repeat-by-cron-list.el ends here
